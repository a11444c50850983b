// A portrait comes coarse with its figure. Its full pixels follow, while the page already answers to the user.

import { part } from "./dom.js";
import { shown } from "./navigation.js";
import { drawFinely } from "./server.js";
import { all } from "./stage.js";

const LINK = "xlink:href";

async function refine() {
  const coarse = all("image");
  const { svg } = coarse.length > 0 ? await drawFinely(shown.scene) : { svg: undefined };
  const fine = svg ? new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("image") : [];
  fine.forEach((image, index) => coarse[index]?.setAttribute(LINK, image.getAttribute(LINK) ?? ""));
}

export const listenForPortraits = () => part("picture").addEventListener("drawn", refine);
