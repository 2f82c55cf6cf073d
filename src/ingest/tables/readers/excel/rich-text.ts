import type { PartHandler, Parts } from './parts.js';
import { unescaped } from './parts.js';

/** Gathers a text from its runs, without the guides to pronunciation that Japanese workbooks add. */
export class RichText implements PartHandler {
  private gathered = '';
  private isInRun = false;
  private isInGuide = false;

  open(name: string): void {
    if (name === 'rPh') this.isInGuide = true;
    this.isInRun = name === 't' && !this.isInGuide;
  }

  text(text: string): void {
    if (this.isInRun) this.gathered += text;
  }

  close(name: string): void {
    if (name === 'rPh') this.isInGuide = false;
    this.isInRun = false;
  }

  take(): string {
    const text = unescaped(this.gathered);
    this.gathered = '';
    return text;
  }
}

/** The texts to which the cells of all sheets refer by number. */
export async function readSharedTexts(parts: Parts, path: string): Promise<string[]> {
  const texts: string[] = [];
  const rich = new RichText();
  await parts.read(path, {
    open: (name) => rich.open(name),
    text: (text) => rich.text(text),
    close: (name) => (name === 'si' ? texts.push(rich.take()) : rich.close(name)),
  });
  return texts;
}
