import { toSource } from '@burin/gcode-parser';
import type { IncludeAccess } from '@burin/interpreter';

/** The interpreter asks for a file in the midst of its work, so this has to wait for it, which only a worker may. */
function fetchNow(route: string, path: string, type: 'json' | 'arraybuffer'): unknown {
  const request = new XMLHttpRequest();
  request.open('GET', `${route}?${new URLSearchParams({ path })}`, false);
  request.responseType = type;
  request.send();
  return request.status === 200 ? request.response : undefined;
}

export function includesFromServer(folders: readonly string[]): IncludeAccess {
  return {
    folders,
    list: (folder) => fetchNow('/include-names', folder, 'json') as string[] | undefined,
    open(path) {
      const bytes = fetchNow('/include', path, 'arraybuffer') as ArrayBuffer | undefined;
      return bytes && toSource(new Uint8Array(bytes), path);
    },
  };
}
