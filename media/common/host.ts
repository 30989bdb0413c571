export interface Host<Outgoing, State> {
  post(message: Outgoing): void;
  /** Survives while the page is hidden, and a reload of the window. */
  getState(): State | undefined;
  setState(state: State): void;
}

/** Connects the page to the extension, and tells it that the page is ready. */
export function connect<Incoming, Outgoing, State = never>(
  receive: (message: Incoming) => void,
): Host<Outgoing, State> {
  const api = acquireVsCodeApi<State>();
  window.addEventListener('message', ({ data }: MessageEvent<Incoming>) => receive(data));
  api.postMessage({ type: 'ready' });
  return {
    post: (message) => api.postMessage(message),
    getState: () => api.getState(),
    setState: (state) => void api.setState(state),
  };
}
