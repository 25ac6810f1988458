import koffi from 'koffi';
import { allocate, type Pointer, read } from '../ffi/c-types.js';
import { c } from '../ffi/library.js';
import { GPollFD } from '../ffi/structs.js';
import { type Message, readMessage } from './messages.js';

export interface BusWatch {
  /** Delivers what is waiting now. */
  drain(): void;
  close(): void;
}

/** Watches a pipeline's bus from Node's own event loop: no thread waits on it. The watch keeps the process alive. */
export function watchBus(pipeline: Pointer, deliver: (message: Message) => void): BusWatch {
  const bus = c.gst_element_get_bus(pipeline);

  function drain(): void {
    for (let next = c.gst_bus_pop(bus); next; next = c.gst_bus_pop(bus)) {
      const message = readMessage(next);
      c.gst_mini_object_unref(next);
      deliver(message);
    }
  }

  const descriptor = allocate(GPollFD);
  c.gst_bus_get_pollfd(bus, descriptor);
  const poll = koffi.node.poll(read(descriptor, GPollFD).fd, { readable: true }, drain);
  return {
    drain,
    close() {
      poll.close();
      c.gst_object_unref(bus);
    },
  };
}
