import type { JSX } from 'preact';

export function Table({
  head,
  rows,
  caption,
}: {
  head: string[];
  rows: (string | number)[][];
  caption: string;
}): JSX.Element {
  return (
    <table>
      <caption class="hint">{caption}</caption>
      <thead>
        <tr>
          {head.map((name, n) => (
            <th scope="col" class={n ? '' : 'wide'}>
              {name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([first, ...cells]) => (
          <tr>
            <th scope="row">{first}</th>
            {cells.map((cell) => (
              <td>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
