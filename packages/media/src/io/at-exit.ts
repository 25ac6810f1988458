const tasks = new Set<() => void>();

function runTasks(): void {
  // Latest first: a child process is stopped before the folder that it writes in is removed.
  for (const task of [...tasks].reverse()) task();
}

/** Runs a synchronous task if the process exits first. The function returned calls that off. */
export function atExit(task: () => void): () => void {
  if (tasks.size === 0) process.on('exit', runTasks);
  tasks.add(task);
  return () => {
    tasks.delete(task);
    if (tasks.size === 0) process.off('exit', runTasks);
  };
}
