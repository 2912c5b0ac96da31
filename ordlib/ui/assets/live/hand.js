// What the visitor is doing, which all the pictures of a page follow.

export const hand = {
  q: null, // The slider's value. During Play it may lie between two stops.
  stage: null, // How far the walk has grown, or null once it is whole.
  pointed: null, // The bar under the pointer: { link, index, label }.
};

const followers = new Set();

export function follow(follower, signal) {
  followers.add(follower);
  signal.addEventListener("abort", () => followers.delete(follower));
}

export function moveHand(changes) {
  Object.assign(hand, changes);
  for (const follower of followers) follower();
}

export function prefersCalm() {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}
