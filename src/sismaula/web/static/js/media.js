// Preparing photos and recordings on the phone.

import { h } from "./dom.js";
import { say } from "./language.js";
import { spec } from "./model.js";
import { media, newId } from "./storage.js";

const LONGEST_SIDE = 1600;
const QUALITY = 0.75;
// As the server tells them apart. The type that a phone's recorder declares is often wrong.
const AUDIO_STARTS = {
  "audio/webm": /^\x1a\x45\xdf\xa3/,
  "audio/ogg": /^OggS/,
  "audio/mp4": /^....ftyp/s,
  "audio/mpeg": /^(ID3|\xff[\xe0-\xff])/,
  "audio/wav": /^RIFF....WAVE/s,
};
const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, value) => {
  for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
  return value;
});

function crc32(bytes) {
  let sum = ~0;
  for (const byte of new Uint8Array(bytes)) sum = CRC_TABLE[(sum ^ byte) & 0xff] ^ (sum >>> 8);
  return (~sum >>> 0).toString(16).padStart(8, "0");
}

/** A small, upright JPEG, without the camera's own notes on place and device. */
async function shrink(file) {
  const image = h("img", { src: URL.createObjectURL(file) });
  try {
    await image.decode();
    const scale = Math.min(1, LONGEST_SIDE / Math.max(image.naturalWidth, image.naturalHeight));
    const [width, height] = [image.naturalWidth, image.naturalHeight].map((side) => Math.ceil(side * scale));
    const canvas = h("canvas", { width, height });
    const pen = Object.assign(canvas.getContext("2d"), { fillStyle: "#fff", imageSmoothingQuality: "high" });
    pen.fillRect(0, 0, width, height);
    pen.drawImage(image, 0, 0, width, height);
    const shrunk = await new Promise((resolve) => canvas.toBlob(resolve, "image/jpeg", QUALITY));
    return await shrunk.arrayBuffer();
  } catch {
    throw new Error(
      say("That photo cannot be read. Take it again.", "Esa foto no se puede leer. Tómela de nuevo."),
    );
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

function audioType(bytes) {
  const start = String.fromCharCode(...new Uint8Array(bytes.slice(0, 12)));
  const type = Object.keys(AUDIO_STARTS).find((name) => AUDIO_STARTS[name].test(start));
  if (!type)
    throw new Error(say("That kind of recording cannot be used.", "Ese tipo de grabación no se puede usar."));
  return type;
}

/** Store a file for a record, and return its id. */
export async function keepMedia(record, kind, file) {
  const bytes = kind === "image" ? await shrink(file) : await file.arrayBuffer();
  if (bytes.byteLength > spec.limits.mediaBytes)
    throw new Error(say("The recording is too long.", "La grabación es demasiado larga."));
  const declared = {
    type: kind === "image" ? "image/jpeg" : audioType(bytes),
    size: bytes.byteLength,
    crc32: crc32(bytes),
  };
  const id = newId();
  await media.put(id, bytes).catch(() => {
    throw new Error(
      say(
        "It could not be saved. Free some space, or close the form and open it again.",
        "No se pudo guardar. Libere espacio, o cierre el formulario y ábralo de nuevo.",
      ),
    );
  });
  record.media[id] = declared;
  return id;
}
