// How a request reaches the engine: here, over HTTP. The static site has another file in this one's place.

/** @type {Send} */
export async function send(route, body, signal) {
  const response = await fetch(`api/${route}`, { signal, ...(body !== undefined && { method: "POST", body }) }).catch(
    () => {
      throw new Error("the explorer's server does not answer; start `infomod-render serve` again");
    },
  );
  if (!response.ok) throw new Error(await response.text());
  return response.blob();
}
