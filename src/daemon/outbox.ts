/**
 * Sends events one at a time. While a client does not read, as when it is suspended, an event replaces the one of its
 * kind that is waiting. So the client ends up with the latest of each, and costs no memory meanwhile.
 */
export function createOutbox<Event extends { readonly kind: string }>(
  send: (event: Event) => Promise<void>,
): (event: Event) => void {
  const waiting = new Map<string, Event>();
  let isSending = false;

  async function drain(): Promise<void> {
    isSending = true;
    for (const [kind, event] of waiting) {
      waiting.delete(kind);
      await send(event);
    }
    isSending = false;
  }

  return (event) => {
    waiting.delete(event.kind);
    waiting.set(event.kind, event);
    if (!isSending) void drain();
  };
}
