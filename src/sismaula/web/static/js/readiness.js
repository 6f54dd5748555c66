// @ts-check
// Whether the phone can be trusted with a day's surveys.

import { button, h, notice } from "./dom.js";
import { say } from "./language.js";
import { siteFile } from "./site.js";

let outdated = false;

export const reloadButton = () => button(say("Reload", "Recargar"), () => location.reload());

/** An installed form may stay open for days, so it looks for a new version whenever it comes to the front. */
export async function installForm() {
  const workers = navigator.serviceWorker;
  let installed = Boolean(workers?.controller);
  workers?.addEventListener("controllerchange", () => ([outdated, installed] = [installed, true]));
  // The home page says when this has not worked.
  const registration = await workers?.register(siteFile("worker.js")).catch(() => undefined);
  document.addEventListener("visibilitychange", () => document.hidden || registration?.update().catch(() => {}));
}

/** Every browser on an iPhone or iPad is Safari inside. A site on the home screen is spared. */
function mayBeErased() {
  const apple = navigator.vendor?.startsWith("Apple") || /iPhone|iPad|iPod/.test(navigator.userAgent);
  const installed =
    ("standalone" in navigator && navigator.standalone) || matchMedia("(display-mode: standalone)").matches;
  return apple && !installed;
}

function erasureWarning() {
  return h(
    "div.notice",
    { role: "alert" },
    h("strong", {}, say("Install it before you start.", "Instálelo antes de empezar.")),
    h(
      "p",
      {},
      say(
        "Safari may erase this form and its surveys if you do not open it for a week. Tap Share, then Add to Home Screen, and always use that icon.",
        "Safari puede borrar este formulario y sus encuestas si pasa una semana sin abrirlo. Toque Compartir, luego Agregar a inicio, y entre siempre por ese ícono.",
      ),
    ),
    h(
      "p",
      {},
      say(
        "What you fill in here does not pass to the icon: send it from here first.",
        "Lo que llene aquí no pasa al ícono: envíelo antes desde aquí.",
      ),
    ),
  );
}

/** It never says "Ready" where the browser may erase the surveys. */
export function offlineState() {
  const erasable = mayBeErased() && erasureWarning();
  if (outdated) {
    const news = say(
      "There is a new version. Your surveys stay. ",
      "Hay una versión nueva. Sus encuestas se conservan. ",
    );
    return [erasable, notice([news, reloadButton()])];
  }
  if (navigator.serviceWorker?.controller)
    return erasable || notice(say("Ready to work without signal.", "Listo para trabajar sin señal."), ".good");
  const lacking = navigator.serviceWorker
    ? say(
        "Not ready to work without signal yet. Keep it open while you have signal.",
        "Aún no está listo para trabajar sin señal. Déjelo abierto mientras tenga señal.",
      )
    : say(
        "Here it will not open without signal, nor use the GPS. It needs an https address and a normal browser window.",
        "Aquí no abrirá sin señal ni usará el GPS. Necesita una dirección https y una ventana normal del navegador.",
      );
  return [erasable, notice(lacking)];
}
