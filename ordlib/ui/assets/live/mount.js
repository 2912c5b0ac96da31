// Every live element is only this. The drawing code travels once, in an element of its own, and may arrive later.
export default async function (component) {
  if (!window.ordlibLive) await new Promise((arrived) => addEventListener("ordlib-live", arrived, { once: true }));
  return window.ordlibLive(component);
}
