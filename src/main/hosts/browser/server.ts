import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Api } from '@main/api';
import { Refusal, toFailure } from '@shared/errors';
import { CALL_PATH } from '@shared/transport/wire';
import { SECURITY_HEADERS, windowFile } from '../window-files';
import { answerCall, HttpRefusal } from './calls';

const LOOPBACK = '127.0.0.1';

export interface BrowserHost {
  /** The window's address. Its path is the token, so every request carries it, and a reload keeps it. */
  address: string;
  close(): Promise<void>;
}

function sameSecret(given: string, secret: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/** What a request asks for below the window's address, once it has shown that it comes from the window. */
function admittedName({ headers, url = '' }: IncomingMessage, address: URL): string {
  // A foreign Host is a page whose own domain has been pointed at this computer.
  if (headers.host !== address.host) throw new HttpRefusal(403, `Vollab answers only at ${address.host}.`);
  if (headers.origin !== undefined && headers.origin !== address.origin) {
    throw new HttpRefusal(403, 'Vollab answers only its own page.');
  }
  const [path] = url.split('?');
  if (!sameSecret(path.slice(0, address.pathname.length), address.pathname)) {
    throw new HttpRefusal(403, 'The token is missing or out of date. Open the whole address that Vollab printed.');
  }
  return path.slice(address.pathname.length);
}

function refuse(response: ServerResponse, error: unknown): void {
  if (response.headersSent) return void response.destroy();
  const status = error instanceof HttpRefusal ? error.status : 500;
  response.writeHead(status, { ...SECURITY_HEADERS, 'Content-Type': 'text/plain; charset=utf-8', Connection: 'close' });
  response.end(toFailure(error).message);
}

/** Serves the built window and the API to this computer alone. Port 0 takes any free one. */
export async function startBrowserHost(api: Api, windowFolder: string, port: number): Promise<BrowserHost> {
  const server = createServer().listen(port, LOOPBACK);
  await once(server, 'listening').catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'EADDRINUSE' ? 'is already in use' : `can't be used (${error.code})`;
    throw new Refusal(`Port ${port} ${cause}. Choose another port.`, 'port');
  });
  const token = randomBytes(24).toString('hex');
  const address = new URL(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${token}/`);

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const name = admittedName(request, address);
    if (request.method === 'POST' && name === CALL_PATH) return answerCall(api, request, response);
    const file = request.method === 'GET' || request.method === 'HEAD' ? await windowFile(windowFolder, name) : null;
    if (!file) throw new HttpRefusal(404, 'There is no such page.');
    response.writeHead(200, file.headers).end(file.body);
  }
  server.on('request', (request, response) => answer(request, response).catch((error) => refuse(response, error)));

  return {
    address: address.href,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
