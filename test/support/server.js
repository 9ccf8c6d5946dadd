import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join, normalize } from 'node:path';

const TYPES = { '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/**
 * Serves `routes` on the loopback address. A path that ends in a slash maps to `{ folder }`, any
 * other to text or to a function that answers. `?policy=…` sets the response's Content Security Policy.
 */
export async function serve(routes) {
  async function read(path) {
    if (typeof routes[path] === 'string') return routes[path];
    const base = Object.keys(routes).find(
      (route) => routes[route].folder && path.startsWith(route),
    );
    return readFile(
      join(routes[base].folder, normalize(`/${path.slice(base.length) || 'index.html'}`)),
    );
  }
  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://localhost');
    if (typeof routes[pathname] === 'function') return routes[pathname](request, response);
    const body = await read(pathname).catch(() => undefined);
    if (searchParams.has('policy'))
      response.setHeader('content-security-policy', searchParams.get('policy'));
    response.writeHead(body === undefined ? 404 : 200, {
      'content-type': `${TYPES[extname(pathname)] ?? 'text/html'}; charset=utf-8`,
    });
    response.end(body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}
