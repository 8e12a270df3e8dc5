import { raw } from 'hono/html'
import { createContext, type FC, jsx, useContext } from 'hono/jsx'
import type { HtmlEscapedString } from 'hono/utils/html'
import { hasCode, unavailable } from '../../domain/core/errors'
import { callProject } from '../../services/core/project'
import type { PartName, PartProps, Parts, PartsData } from './parts'

export const PartsContext = createContext<Parts>({})

/** True within a project's part. */
export const InPart = createContext(false)

export function useIsReplaced(name: PartName): boolean {
  return useContext(PartsContext)[name] !== undefined
}

/** Renders now rather than with the rest of the page, so that a failure anywhere inside it is put down to this part. */
function renderNamed(name: PartName, render: () => string | Promise<string>): ReturnType<FC> {
  const what = `The part "${name}"`
  const fail = (error: unknown): never => {
    throw hasCode(error, 'extension_failed') ? error : unavailable('extension_failed', `${what} failed.`, error)
  }
  try {
    const html = render()
    if (!(html instanceof Promise)) return raw(html)
    return callProject<HtmlEscapedString>(what, () => html.then((text) => raw(text), fail))
  } catch (error) {
    return fail(error)
  }
}

/** A component that shows the project's part of this name, or else `Default`. */
export function part<Name extends PartName>(name: Name, Default: FC<PartsData[Name]>): FC<PartsData[Name]> {
  return (data) => {
    const Own = useContext(PartsContext)[name] as FC<PartProps<Name>> | undefined
    if (!Own) return Default(data)
    return renderNamed(name, () =>
      jsx(InPart.Provider, { value: true }, jsx(Own, { ...data, Default }) as never).toString(),
    )
  }
}
