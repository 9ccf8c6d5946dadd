import { createPlayer, type AnyFilter, type Player, type Trial } from 'chebyshev-worklet/listening';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { getContext, GLIDE } from '../../audio/context.js';
import { toBuffer } from '../../files/buffers.js';
import { playableSpan } from '../../files/playable.js';
import { report } from '../../state/notice.js';
import { RATE } from '../../state/options.js';
import type { Loop } from './loop-controls.js';
import { getSpeakers, type Sound } from './sound.js';

/** A player that holds the items of this trial over this loop; `undefined` while it gets there. */
export function usePlayer(
  sound: Sound,
  trial: Trial<AnyFilter>,
  loop: Loop | undefined,
  match: boolean,
): Player | undefined {
  const [source, versions] = useMemo(() => {
    if ('live' in sound) return [sound.live, []] as const;
    const [own, ...others] = [sound, ...(sound.versions ?? [])].map((clip) =>
      toBuffer(playableSpan(clip, loop as Loop), RATE),
    );
    return [own, others] as const;
  }, [sound, String(loop)]);
  const wanted = useMemo(() => ({}), [trial.number, source]);
  const [ready, setReady] = useState<{ player: Player; holds: object }>();
  const made = useRef<Promise<Player>>(null);
  const lastSource = useRef(source);

  useEffect(() => {
    const conditions = trial.items.map((item) =>
      item.sound ? versions[Number(item.sound) - 1] : item.filter,
    );
    const changed = source !== lastSource.current;
    lastSource.current = source;
    async function create(): Promise<Player> {
      const player = await createPlayer(getContext(), { source, conditions, match });
      player.output.connect(getSpeakers());
      return player;
    }
    async function update(player: Player): Promise<Player> {
      // The player remembers its measurements for as long as the source stays.
      await player.update({ conditions, source: changed ? source : undefined });
      return player;
    }
    (made.current?.then(update) ?? (made.current = create())).then(
      (player) => setReady({ player, holds: wanted }),
      report,
    );
  }, [wanted]);

  useEffect(
    () => () =>
      void made.current?.then((player) => {
        player.select(null);
        setTimeout(() => player.dispose(), 1000 * GLIDE);
      }, report),
    [],
  );
  return ready?.holds === wanted ? ready.player : undefined;
}
