// Preloaded into the command line and its workers: it notes in VOLLAB_SOCKET_LOG each socket that they open.
import { subscribe } from 'node:diagnostics_channel';
import { appendFileSync } from 'node:fs';

for (const channel of ['net.client.socket', 'udp.socket']) {
  subscribe(channel, () => appendFileSync(process.env.VOLLAB_SOCKET_LOG, `${channel}\n`));
}
