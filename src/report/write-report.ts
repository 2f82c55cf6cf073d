import { join } from 'node:path';
import { fold } from '../common/near-matches.js';
import { writeFile } from '../store/artifacts/file-writer.js';
import { publishFiles } from '../store/artifacts/files-artifact.js';
import { publishFile } from '../store/artifacts/publish.js';
import { companionPath } from '../store/results/result-file.js';
import { readChapter } from './chapters.js';
import { renderPage } from './page.js';
import type { Chapter } from './section.js';

interface ReportRequest {
  readonly inputs: readonly string[];
  readonly out: string;
  readonly title?: string;
  readonly rows: number;
}

/** Writes the page, and its charts as SVG files in a folder beside it. Returns that folder, and how many they are. */
export async function writeReport({
  inputs,
  out,
  title,
  rows,
}: ReportRequest): Promise<{ folder: string; charts: number }> {
  const chapters: Chapter[] = [];
  for (const input of inputs) chapters.push(await readChapter(input, rows));
  const pictures = chapters.flatMap(({ sections }) =>
    sections.flatMap((section) => section.pictures.filter(({ svg }) => svg)),
  );
  const folder = companionPath(out, 'charts');
  await publishFiles(folder, { parameters: {} }, async (draft) => {
    for (const [i, picture] of pictures.entries()) {
      const words =
        fold(picture.title)
          .match(/[a-z0-9]+/g)
          ?.join('-')
          .slice(0, 70) ?? 'chart';
      await writeFile(join(draft, `${String(i + 1).padStart(2, '0')}-${words}.svg`), (write) =>
        write(`${picture.svg}\n`),
      );
    }
    return { contents: { command: 'report', output: '' } };
  });
  await publishFile(out, (write) =>
    write(renderPage(title ?? `oddpath: ${chapters.map((chapter) => chapter.title).join(', ')}`, chapters)),
  );
  return { folder, charts: pictures.length };
}
