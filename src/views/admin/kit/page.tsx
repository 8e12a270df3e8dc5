import type { Child, FC } from 'hono/jsx'
import { Picture } from '../../components/picture'
import { useView } from '../../view'
import { Icon } from './icon'

type Parent = { children?: Child }

type HeaderProps = Parent & { title: string; back?: { href: string; label: string }; badges?: Child; note?: Child }

/** Its children are the page's actions. */
export const PageHeader: FC<HeaderProps> = ({ title, back, badges, note, children }) => (
  <div class="page-header">
    <div>
      {back && (
        <a class="back" href={back.href}>
          <Icon name="back" />
          {back.label}
        </a>
      )}
      <div class="cluster">
        <h1>{title}</h1>
        {badges}
      </div>
      {note && <p class="muted">{note}</p>}
    </div>
    <div class="cluster">{children}</div>
  </div>
)

/** A card. Tables, tabs, filters and pagers in it reach its edges. */
export const Panel: FC<Parent & { title?: string; actions?: Child; id?: string }> = ({
  title,
  actions,
  id,
  children,
}) => (
  <section class="panel" id={id}>
    {title && (
      <div class="panel-header">
        <h2>{title}</h2>
        {actions}
      </div>
    )}
    {children}
  </section>
)

/** A panel with its title and explanation beside it. */
export const Section: FC<Parent & { title: string; note: string }> = ({ title, note, children }) => (
  <section class="annotated">
    <div>
      <h2>{title}</h2>
      <p class="muted">{note}</p>
    </div>
    <div class="panel">{children}</div>
  </section>
)

/** A wide column and a narrow one, which stack on a phone. */
export const Columns: FC<Parent & { side: Child }> = ({ side, children }) => (
  <div class="columns">
    <div class="stack">{children}</div>
    <div class="stack">{side}</div>
  </div>
)

const TONE_CLASSES = { neutral: 'plain', good: 'success', attention: 'warning', bad: 'error', info: 'info' }

export type Tone = keyof typeof TONE_CLASSES

export const Badge: FC<Parent & { tone?: Tone }> = ({ tone = 'neutral', children }) => (
  <span class={`badge ${TONE_CLASSES[tone]}`}>{children}</span>
)

export const Empty: FC<Parent & { title: string }> = ({ title, children }) => (
  <div class="nothing">
    <p>
      <strong>{title}</strong>
    </p>
    {children && <p class="muted">{children}</p>}
  </div>
)

/** Labels with their values. A fact without a value is left out. */
export const Facts: FC<{ facts: [label: string, value: Child][] }> = ({ facts }) => (
  <dl class="facts">
    {facts
      .filter(([, value]) => value || value === 0)
      .map(([label, value]) => (
        <div>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
  </dl>
)

export const Figures: FC<{ figures: { label: string; value: string; note?: Child }[] }> = ({ figures }) => (
  <dl class="figures">
    {figures.map(({ label, value, note }) => (
      <div class="panel">
        <dt>{label}</dt>
        <dd>
          <strong>{value}</strong>
          {note}
        </dd>
      </div>
    ))}
  </dl>
)

export const WithThumbnail: FC<Parent & { image?: { url: string }; note?: string | null }> = ({
  image,
  note,
  children,
}) => (
  <span class="with-thumbnail">
    <Picture image={image} sizes="2.5rem" alt="" />
    <span>
      {children}
      <small>{note}</small>
    </span>
  </span>
)

export const Time: FC<{ at: string }> = ({ at }) => <time datetime={at}>{useView().dateTime(at)}</time>
