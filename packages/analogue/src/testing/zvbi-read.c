// Reads a PAL signal (8 bits, 27 MHz, from 0H of line 1) with libzvbi. It prints each packet that was sliced, in hex,
// and then each cell of the pages that are named.
#include <libzvbi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LINE = 1728, LINES = 625, FIELD_LINES = 17 };

static void ignore(vbi_event *event, void *data) { (void)event, (void)data; }

int main(int argc, char **argv) {
  static uint8_t frame[LINES * LINE], blanking[2 * FIELD_LINES * LINE];
  vbi_raw_decoder slicer;
  vbi_raw_decoder_init(&slicer);
  slicer.scanning = LINES;
  slicer.sampling_format = VBI_PIXFMT_YUV420;
  slicer.sampling_rate = 27000000;
  slicer.bytes_per_line = LINE;
  slicer.start[0] = 6;
  slicer.start[1] = 319;
  slicer.count[0] = slicer.count[1] = FIELD_LINES;
  slicer.synchronous = 1;
  if (!vbi_raw_decoder_add_services(&slicer, VBI_SLICED_TELETEXT_B, 0)) return 1;

  vbi_decoder *decoder = vbi_decoder_new();
  vbi_event_handler_register(decoder, VBI_EVENT_TTX_PAGE, ignore, NULL);
  vbi_teletext_set_default_region(decoder, 0);
  for (double time = 1; fread(frame, sizeof frame, 1, stdin) == 1; time += 0.04) {
    for (int field = 0; field < 2; field++) {
      memcpy(blanking + field * FIELD_LINES * LINE, frame + (slicer.start[field] - 1) * LINE, FIELD_LINES * LINE);
    }
    vbi_sliced sliced[2 * FIELD_LINES];
    int count = vbi_raw_decode(&slicer, blanking, sliced);
    for (int line = 0; line < count; line++) {
      printf("packet ");
      for (int byte = 0; byte < 42; byte++) printf("%02x", sliced[line].data[byte]);
      printf("\n");
    }
    vbi_decode(decoder, sliced, count, time);
  }

  for (int index = 1; index < argc; index++) {
    static vbi_page page;
    if (!vbi_fetch_vt_page(decoder, &page, strtol(argv[index], NULL, 16), VBI_ANY_SUBNO, VBI_WST_LEVEL_1, 25, 1))
      return 2;
    for (int key = 0; key < 4; key++) printf("link %d\n", page.nav_link[key].pgno);
    for (int row = 1; row < 24; row++) {
      for (int column = 0; column < 40; column++) {
        vbi_char cell = page.text[row * page.columns + column];
        printf("cell %d %d %d %d %d\n", cell.unicode, cell.foreground, cell.background, cell.size, cell.conceal);
      }
    }
  }
  return 0;
}
