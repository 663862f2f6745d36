import { expect, test } from "../embed/hosts.js";
import { EAGER, exerciseLink, QUESTION, RIGHT, Student } from "./student.js";

// The host's side of https://cssplice.org/slcp/iframe-protocol-specification.html. A test may replace `respond`.
const HOST = `<output></output><script>
  const heard = [];
  const reply = (message_id, state) => frames[0].postMessage({ subject: "SPLICE.getState.response", message_id, state }, "*");
  window.respond ??= (id) => reply(id, JSON.parse(sessionStorage.state ?? "null"));
  addEventListener("message", ({ source, data }) => {
    if (source !== frames[0]) return;
    if (data.subject.startsWith("SPLICE.")) heard.push(data);
    if (data.subject === "lti.frameResize") document.querySelector("iframe").height = data.height;
    if (data.subject === "SPLICE.getState") respond(data.message_id);
    if (data.subject === "SPLICE.reportScoreAndState") {
      sessionStorage.state = JSON.stringify(data.state);
      document.querySelector("output").value = data.score;
    }
  });
</script>`;

async function openHost(page, hosts, link = exerciseLink(QUESTION)) {
  const frame = `<iframe src="${hosts.siteWithoutCors}embed.html${link}" sandbox="allow-scripts" width="800"></iframe>`;
  await page.goto(hosts.publish(HOST + frame));
  return new Student(page.frameLocator("iframe"));
}

const heard = (page) => page.evaluate("heard");
const kept = (page) => page.evaluate(() => JSON.parse(sessionStorage.state ?? "{}"));

test("a student in a sandboxed frame errs, takes a hint, is right, scores, and finds the answer after a reload", async ({
  page,
  hosts,
}) => {
  const student = await openHost(page, hosts);
  await student.answer(EAGER);
  await expect(student.verdict).toContainText("not the same program");
  await expect(student.verdict).toContainText(/\(f x\).*branch/);
  await expect(student.editor.locator(".mistake")).toHaveText("(f x)");
  await expect(page.locator("output")).toHaveText("0");

  await student.button("Hint").click();
  await expect(student.hints).toContainText("(if b (f x) 0)");

  await student.answer(RIGHT);
  await expect(student.verdict).toContainText("Correct");
  await expect(page.locator("output")).toHaveText("1");

  const [request, ...reports] = await heard(page);
  expect(request).toEqual({ subject: "SPLICE.getState", message_id: expect.any(String) });
  for (const report of reports) {
    expect(report).toEqual({
      subject: "SPLICE.reportScoreAndState",
      message_id: expect.any(String),
      score: report.state.answer === RIGHT && report.state.checked ? 1 : 0,
      state: expect.any(Object),
    });
  }
  expect(new Set([request, ...reports].map(({ message_id }) => message_id)).size).toBe(reports.length + 1);
  expect(reports.at(-1).state).toMatchObject({ answer: RIGHT, tries: 2, hints: 1, sawSolution: false });

  await page.reload();
  await expect(student.editor).toHaveText(RIGHT);
  await expect(student.verdict).toContainText("Correct");
  await expect(student.hints).toHaveCount(1);
  await expect(student.card).toContainText("try 2");
  // Coming back is not a new try.
  expect(await heard(page)).toHaveLength(1);
});

test("an unchecked answer is kept too, a later mistake costs nothing, and other questions do not count", async ({
  page,
  hosts,
}) => {
  const student = await openHost(page, hosts);
  await student.write("(let ([t");
  await expect.poll(() => kept(page)).toMatchObject({ answer: "(let ([t", score: 0 });
  await student.answer(RIGHT);
  await expect(page.locator("output")).toHaveText("1");
  await student.answer(EAGER);
  await expect.poll(() => kept(page)).toMatchObject({ answer: EAGER, score: 1, tries: 2 });

  const before = await heard(page);
  await student.button("Another like this").click();
  await expect(student.question).not.toHaveText(QUESTION);
  await student.answer("1");
  await expect(student.verdict).not.toBeEmpty();
  await page.frameLocator("iframe").getByRole("button", { name: "Back to the first question" }).click();
  await expect(student.editor).toHaveText(EAGER);
  expect(await heard(page)).toEqual(before);
});

test("a prediction scores by its steps, and is restored at its step", async ({ page, hosts }) => {
  const student = await openHost(page, hosts, exerciseLink("(- (* 2 3) 1)", { kind: "predict" }));
  await student.predict("(* 2 3)", "6");
  await expect(page.locator("output")).toHaveText("0.5");
  await student.button("Next step →").click();
  await expect.poll(() => kept(page)).toMatchObject({ round: 1 });
  await page.reload();
  await expect(student.question).toHaveText("(- 6 1)");
  await student.predict("(- 6 1)", "5");
  await expect(page.locator("output")).toHaveText("1");
});

test("a host that never replies gets the score, and one that replies late loses neither score nor typing", async ({
  page,
  hosts,
}) => {
  await page.addInitScript("window.respond = () => {}");
  const student = await openHost(page, hosts);
  await student.answer(RIGHT);
  await expect(page.locator("output")).toHaveText("1");
  const solved = await kept(page);

  await page.reload();
  await student.write("(new");
  await page.evaluate(`reply(heard[0].message_id, ${JSON.stringify(solved)})`);
  await expect.poll(() => kept(page)).toMatchObject({ answer: "(new", score: 1 });
  await expect(student.editor).toHaveText("(new");
});

test("a host's state is only data", async ({ page, hosts }) => {
  const student = await openHost(page, hosts);
  await student.answer(EAGER);
  await expect.poll(() => kept(page)).toMatchObject({ checked: true });
  const { question } = await kept(page);
  await page.addInitScript("window.respond = () => {}");
  const restore = async (...replies) => {
    await page.reload();
    await expect(student.editor).toBeVisible();
    for (const [id, state] of replies) await page.evaluate(`reply(${id}, ${JSON.stringify(state)})`);
  };
  const ID = "heard[0].message_id";

  // Runestone stores the state as JSON text.
  const markup = '<img src=x onerror="throw 1">';
  const odd = { question, answer: markup, checked: true, hints: 1e9, round: -1, picks: [null, "x"], tries: "<b>" };
  await restore(['"another request"', { question, answer: "no" }], [ID, JSON.stringify({ ...odd, score: 7 })]);
  await expect(student.editor).toHaveText(markup);
  await expect(student.verdict.locator(".bad")).toBeVisible();
  await expect(student.hints).toHaveCount(3);
  await expect(student.card.locator("img")).toHaveCount(0);
  await student.button("Check").click();
  await expect(page.locator("output")).toHaveText("0");

  for (const state of [{ question: question + 1, answer: RIGHT, score: 1 }, [1], "{", 3]) {
    await restore([ID, state]);
    await student.button("Hint").click();
    await expect(page.locator("output")).toHaveText("0");
    expect(await kept(page)).toMatchObject({ answer: "", hints: 1 });
  }
});

test("a frame without an exercise says nothing in SPLICE", async ({ page, hosts }) => {
  await openHost(page, hosts, "#src=(*%206%207)");
  await expect(page.frameLocator("iframe").locator(".verdict")).toContainText("42");
  expect(await heard(page)).toEqual([]);
});
