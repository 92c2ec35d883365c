import { protocol, type Session } from 'electron';
import { windowFile } from '../window-files';

const SCHEME = 'vollab';

/** A scheme of its own gives the window an origin and response headers, and no reach into file://. */
export const WINDOW_ADDRESS = `${SCHEME}://window/`;

export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

/** Serves the built window, and shuts off the network and every permission. */
export function secureSession(session: Session, windowFolder: string): void {
  session.protocol.handle(SCHEME, async ({ url }) => {
    const file = url.startsWith(WINDOW_ADDRESS) ? await windowFile(windowFolder, new URL(url).pathname.slice(1)) : null;
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
  session.webRequest.onBeforeRequest(({ url }, decide) => decide({ cancel: /^(https?|wss?|file):/.test(url) }));
  session.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
  session.setPermissionCheckHandler(() => false);
  // The spelling checker would download its dictionaries.
  session.setSpellCheckerEnabled(false);
}
