import { expect, test } from "@playwright/test";
import { FORMS } from "../../web/src/api/generated.js";
import { layOut } from "../../web/src/components/map/layout.js";

test("a form that is added to the table gets a place of its own, and the equal forms stay together", () => {
  for (const { name } of FORMS) {
    const more = [
      { name: "next", from: name },
      { name: "last", from: "next" },
    ];
    const stops = layOut([...FORMS, ...more]);
    expect(new Set(stops.map(({ row, column }) => `${row} ${column}`)).size, name).toBe(FORMS.length + 2);
    for (const { from, column } of stops) expect(column).toBeGreaterThan(from?.column ?? -1);
    const [upper, lower] = ["uncps", "anf-dup"].map((corner) => stops.find(({ form }) => form.name === corner));
    expect(upper.column, name).toBe(lower.column);
    expect(stops.filter(({ row, column }) => column === upper.column && row > upper.row && row < lower.row)).toEqual(
      [],
    );
  }
});
