// The links by which people join.

import { request } from "../js/api.js";
import { ask, fill, h, labelled, notice, tag } from "../js/dom.js";
import { say, showTime } from "../js/language.js";
import { actionButton, card, reporting, table } from "./parts.js";
import { inTurn } from "./turns.js";

const ROLES = { surveyor: say("Surveyor", "Encuestador"), coordinator: say("Coordinator", "Coordinación") };

function newLink({ url, qr_svg }, label) {
  const svg = qr_svg.replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"');
  const src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  const address = h("input", { value: url, readOnly: true, onfocus: () => address.select() });
  const { protocol, hostname } = new URL(url);
  const forPhones = protocol === "https:" && !["localhost", "127.0.0.1", "[::1]"].includes(hostname);
  return h(
    "div.card",
    {},
    h("h3", {}, label),
    notice(
      say(
        "Copy it or show the code now: it will not be shown again. Whoever has it can join.",
        "Cópielo o muestre el código ahora: no se volverá a mostrar. Quien lo tenga puede entrar.",
      ),
      ".good",
    ),
    !forPhones &&
      notice(
        say(
          "Phones cannot use this link: they need an https address that they can reach. Use the form with no server, below, or ask your IT office to publish this server.",
          "Los teléfonos no pueden usar este enlace: necesitan una dirección https a la que puedan llegar. Use el formulario sin servidor, más abajo, o pida a su oficina de sistemas que publique este servidor.",
        ),
      ),
    labelled(say("Link", "Enlace"), address),
    h("img.qr", { src, alt: say("QR code of the link", "Código QR del enlace") }),
  );
}

export async function teamPage() {
  const [made, problem, list] = [h("div"), h("div"), h("div")];
  const label = h("input", { required: true, maxLength: 80 });
  const role = h(
    "select",
    {},
    Object.entries(ROLES).map(([value, name]) => h("option", { value }, name)),
  );
  const revoke = (link) => async () => {
    const question = say(
      `Revoke "${link.label}"? Everyone who joined by it is signed out. Their records stay.`,
      `¿Revocar "${link.label}"? Quienes entraron con él pierden el acceso. Sus registros se conservan.`,
    );
    if (!(await ask(question, say("Revoke", "Revocar")))) return;
    await request("DELETE", `/links/${link.id}`);
    fill(problem);
    await refresh();
  };
  const row = (link) => [
    link.label,
    ROLES[link.role],
    showTime(link.created_at),
    link.members.join(", ") || "—",
    link.revoked_at
      ? tag(say("Revoked", "Revocado"))
      : actionButton(say("Revoke", "Revocar"), problem, revoke(link), ".danger"),
  ];
  const refresh = inTurn(async () => {
    fill(
      list,
      table(
        say("For|Role|Made|Joined|Access", "Para|Rol|Creado|Entraron|Acceso").split("|"),
        (await request("GET", "/links")).map(row),
      ),
    );
  });
  const onsubmit = reporting(made, async (event) => {
    event.preventDefault();
    fill(
      made,
      newLink(await request("POST", "/links", { role: role.value, label: label.value }), label.value),
    );
    await refresh();
  });
  await refresh();
  const entries = [
    labelled(say("Who it is for", "Para quién es"), label),
    labelled(say("Role", "Rol"), role),
    h("button.button.main", {}, say("Make a link", "Crear enlace")),
  ];
  const about = say(
    "A link may serve one person or a whole team. Each surveyor sees only their own records, and the schools assigned to the team of the link's name.",
    "Un enlace puede servir a una persona o a todo un equipo. Cada encuestador ve solo sus propios registros y las sedes asignadas al equipo que se llama como el enlace.",
  );
  const inviting = card(
    say("Invite", "Invitar"),
    h("p.soft", {}, about),
    h("form.row.entries", { onsubmit }, entries),
    made,
  );
  return { element: h("main", {}, inviting, card(say("Links", "Enlaces"), problem, list)), refresh };
}
