// Runs the built command again and again in one process, since a start of Node costs more than most of these commands.
import { pathToFileURL } from 'node:url';

const [node, , main] = process.argv;
const printed = { stdout: '', stderr: '' };
let runs = 0;

for (const name of Object.keys(printed)) {
  process[name].isTTY = false;
  process[name].columns = undefined;
  process[name].setMaxListeners(0);
  process[name].write = (text, ...rest) => {
    printed[name] += Buffer.from(text).toString();
    rest.find((argument) => typeof argument === 'function')?.();
    return true;
  };
}
process.setMaxListeners(0);

process.on('message', async (words) => {
  Object.assign(printed, { stdout: '', stderr: '' });
  process.argv = [node, main, ...words];
  process.exitCode = undefined;
  // A new address makes Node evaluate the entry again, while what it imports stays loaded.
  await import(`${pathToFileURL(main)}?run=${runs++}`);
  process.send({ code: process.exitCode ?? 'none', ...printed });
});
process.on('disconnect', () => process.exit());
