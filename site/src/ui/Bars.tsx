export interface Bar {
  label: string;
  mark: string;
  /** A class that sets its colour. */
  tone: string;
  /** In per cent of the room that the bar shares with its text. */
  width: number;
  text: string;
}

interface Props {
  label: string;
  rows: { label: string; bars: Bar[] }[];
  kind?: string;
}

/** Rows of bars, with one for each of the results that are compared. */
export const Bars = ({ label, rows, kind = "" }: Props) => (
  <dl class={`ranks ${kind}`} aria-label={label}>
    {rows.map(({ label: name, bars }) => (
      <div key={name}>
        <dt style={{ gridRow: `span ${bars.length}` }}>{name}</dt>
        {bars.map((bar) => (
          <dd key={bar.label} class={bar.tone}>
            <span aria-hidden="true">{bar.mark}</span>
            <span class="unseen">{bar.label}</span>
            <span class="bar" style={{ width: `${bar.width}%` }} />
            {bar.text}
          </dd>
        ))}
      </div>
    ))}
  </dl>
);
