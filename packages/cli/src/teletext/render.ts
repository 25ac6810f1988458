import { captureOptions } from '../analogue/options.js';
import { command, flag, integer, overwriteOption, text } from '../frame/index.js';

export const render = command({
  summary: 'Draw a page, in the terminal or as a picture',
  description: 'IN is a TTI file, a folder of them, a T42 file or a capture. With no OUT the page is printed.',
  operands: ['IN', '[OUT]'],
  options: {
    page: text('PAGE', 'The page, such as 100, or a subpage, such as 100/2 (default: the first)'),
    reveal: flag('Show concealed text'),
    scale: integer('N', 'Enlarge the picture, which is 480x500 at 1', { min: 1, max: 8 }),
    ...captureOptions,
    ...overwriteOption,
  },
  examples: [
    ['teletext render pages.tti', 'In the terminal'],
    ['teletext render pages.t42 page.png --page 100 --scale 2', 'As a picture'],
  ],
  async run(context) {
    const {
      operands: [input, output],
      options,
      signal,
      print,
      paint,
      note,
    } = context;
    const { drawTeletextPage, findTeletextPage, teletextPageText } = await import('@studioswing/analogue');
    const { writeVideo } = await import('@studioswing/media');
    const { checkNotInput } = await import('@studioswing/media/internal');
    const { readPages } = await import('./pages.js');
    const pages = await readPages(input, options, context);
    const page = findTeletextPage(pages, options.page);
    if (options.page === undefined && pages.length > 1) {
      note(`this is the first of ${pages.length} pages; --page chooses another`);
    }
    if (output === undefined) {
      const colour = paint('bold', '') !== '';
      return print(teletextPageText(page, { ...options, colour }).trimEnd());
    }
    checkNotInput(input, output);
    const picture = drawTeletextPage(page, options);
    await writeVideo(output, [picture], {
      ...options,
      format: picture.format,
      signal,
      onNote: note,
      ...(output === '-' && { container: 'png' }),
    });
  },
});
