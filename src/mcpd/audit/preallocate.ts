/**
 * Hands out objects that are slow to make. The next is made after the present event, when the message that needed
 * this one is on its way, so that a call does not wait for it.
 */
export function preallocated<Value>(make: () => Value): () => Value {
  let spare: Value | undefined;
  let refilling = false;
  const refill = (): void => {
    spare = make();
    refilling = false;
  };
  return () => {
    const value = spare ?? make();
    if (!refilling) setImmediate(refill);
    spare = undefined;
    refilling = true;
    return value;
  };
}
