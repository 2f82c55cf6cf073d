// A thread that reads files from memory, so that a test can end it when a parser hangs.
import { parentPort } from 'node:worker_threads';
import { InputError } from '../../dist/common/errors.js';
import { silentReporter } from '../../dist/common/reporter.js';
import { detect, FORMATS, inputOf } from '../../dist/ingest/detect.js';
import { readVertexTable } from '../../dist/ingest/formats/vertex-file.js';
import { Reading } from '../../dist/ingest/reading.js';

function sourceOf(name, content, cuts) {
  const bytes = Buffer.from(content);
  const bounds = [0, ...cuts.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b), bytes.length];
  async function* chunks() {
    for (let i = 1; i < bounds.length; i++) yield bytes.subarray(bounds[i - 1], bounds[i]);
  }
  return {
    name,
    fileName: name,
    folder: '.',
    named: true,
    bytes: bytes.length,
    head: { bytes, isWhole: true },
    chunks,
  };
}

async function read({ files, options, cuts }) {
  const reading = new Reading({ ...options, threads: 1 }, silentReporter, silentReporter.progress());
  const sources = files.map(([name, content]) => sourceOf(name, content, cuts));
  const vertexFile = options.vertexType && sources.pop();
  try {
    for (const [format, inputs] of detect(
      sources.map((source) => inputOf(source, options.encoding)),
      options,
      silentReporter,
    ))
      await FORMATS[format].read(inputs, reading);
    reading.finish();
    if (vertexFile) await readVertexTable(inputOf(vertexFile), options.vertexType, reading);
  } finally {
    await reading.close();
  }
  const network = reading.builder.finish();
  const { schema } = network;
  return {
    schema,
    vertices: new Map(schema.types.map(({ name }) => [name, network.vertices(name)])),
    edges: new Map(schema.relations.map(({ name }) => [name, network.edges(name)])),
  };
}

parentPort.on('message', (request) =>
  read(request).then(
    (tables) => parentPort.postMessage({ tables }),
    (error) =>
      parentPort.postMessage(error instanceof InputError ? { refusal: error.message } : { crash: error.stack }),
  ),
);
