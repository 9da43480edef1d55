/** The entry of the reader's process, which keeps large files and slow scripts away from the services. */
import { explain } from '../explain.ts';
import type { Sight, Wish } from '../protocol/viewer.ts';
import { parentPort } from '../runs/embedded/parent-port.ts';
import { OpenedFile } from './files/opened-file.ts';
import type { FromReader, Subject, ToReader } from './reader-port.ts';

type Look = (wish: Wish) => Promise<Sight>;

async function open(subject: Subject): Promise<Look> {
  if (subject.kind === 'script') return (await import('./preview.ts')).preview(subject);
  const file = new OpenedFile(subject);
  return (wish) => file.look(wish);
}

const port = parentPort<FromReader, ToReader>();
let opened: Promise<Look> | undefined;
let queue = Promise.resolve();
let newest = 0;

async function answer(number: number, wish: Wish): Promise<void> {
  try {
    const look = await opened;
    if (look && number === newest) port.send({ number, sight: await look(wish) });
  } catch (error) {
    port.send({ number, sight: { problem: explain(error) } });
  }
}

port.listen((message) => {
  if (message.kind === 'close') process.exit();
  if (message.kind === 'open') opened = open(message.subject);
  if (message.kind !== 'look') return;
  newest = message.number;
  queue = queue.then(() => answer(message.number, message.wish));
});
port.send({ number: 0, sight: {} });
