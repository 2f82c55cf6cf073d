import SevenZip from '7z-wasm';
import { expect } from 'vitest';

/** Runs 7-Zip in a folder, from its npm package. */
export async function sevenZip(folder, words) {
  const said = [];
  const listen = (line) => said.push(line);
  const program = await SevenZip({ print: listen, printErr: listen });
  program.FS.mkdir('/folder');
  program.FS.mount(program.NODEFS, { root: folder }, '/folder');
  program.FS.chdir('/folder');
  program.callMain([...words]);
  expect(said).toContain('Everything is Ok');
}
