import './folder-list.css';
import { CornerLeftUp, FileText, Folder } from 'lucide';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Answer, FolderEntry } from '../../protocol/messages.js';
import type { FileKind } from '../../protocol/requests.js';
import { useApp } from '../model/app.js';
import { Icon } from '../ui/icon.js';

interface FolderListProps {
  readonly files: FileKind;
  readonly folder: string;
  readonly filter: string;
  readonly onFolder: (path: string) => unknown;
  readonly onFile: (name: string) => unknown;
}

export const within = (folder: string, name: string): string => (folder === '' ? name : `${folder}/${name}`);

function formatSize(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

function foldersThenNames(a: FolderEntry, b: FolderEntry): number {
  return Number(b.isFolder) - Number(a.isFolder) || a.name.localeCompare(b.name, undefined, { numeric: true });
}

export function FolderList({ files, folder, filter, onFolder, onFile }: FolderListProps): JSX.Element {
  const { link } = useApp();
  const [loaded, setLoaded] = useState<{ folder: string; answer: Answer } | undefined>(undefined);
  useEffect(() => {
    void link.ask({ kind: 'list', files, folder }).then((answer) => setLoaded({ folder, answer }));
  }, [files, folder]);
  const answer = loaded?.folder === folder ? loaded.answer : undefined;
  const listing = answer?.ok ? answer.listing : undefined;
  const entries = listing?.entries.filter(({ name }) => name.toLowerCase().includes(filter.toLowerCase()));
  return (
    <div class="folder-list">
      {folder !== '' && (
        <button
          type="button"
          aria-label="Up one folder"
          onClick={() => onFolder(folder.split('/').slice(0, -1).join('/'))}
        >
          <Icon of={CornerLeftUp} />
          <b class="clipped">{folder}</b>
        </button>
      )}
      {entries?.sort(foldersThenNames).map(({ name, isFolder, bytes, modified }) => (
        <button key={name} type="button" onClick={() => (isFolder ? onFolder(within(folder, name)) : onFile(name))}>
          <Icon of={isFolder ? Folder : FileText} />
          <span class="clipped">{name}</span>
          {!isFolder && <small>{formatSize(bytes)}</small>}
          <small class="date">
            {new Date(modified).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })}
          </small>
        </button>
      ))}
      {entries?.length === 0 && <p class="dim">No such files here.</p>}
      {listing?.truncated && (
        <p class="dim">This folder holds more than can be listed. Move some files into folders.</p>
      )}
      {answer && !answer.ok && <p class="fault">{answer.error}</p>}
    </div>
  );
}
