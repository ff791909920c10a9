import { catalog } from "../../src/render/scenes/catalog.ts";

const { modern, editorial, bold } = catalog().styles;

/** Three real styles with fixed keywords, so that adding to the bank moves no example. */
export const bank = {
  styles: {
    modern: { ...modern, keywords: ["tech", "product"], backdrop: "plain" },
    editorial: { ...editorial, keywords: ["magazine", "report"], backdrop: "plain" },
    bold: { ...bold, keywords: ["loud", "sport"], backdrop: "plain" },
  },
  backdrops: { plain: "", dots: "" },
};
