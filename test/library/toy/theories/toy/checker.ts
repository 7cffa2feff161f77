import { Failure } from "../../base/failure.js";
import { kernel } from "../../kernel/toy/index.js";
import { savedCertificate } from "../shared/saved-certificate.js";

const MAGIC = 0x4358414d;

async function* product({ proof, options }) {
  const text = new TextDecoder().decode(proof.head).trim();
  const factors = text.split("*").map(Number);
  if (options.ascending) factors.sort((a, b) => a - b);
  options.listener?.hear(text);
  yield {
    bytes: new Uint8Array(Int32Array.of(MAGIC, 1, 0, 2, ...factors).buffer),
    explain: ({ reason }) => new Failure("rejected", reason, { step: "product", line: 1 }),
  };
}

export const checker = {
  kernel,
  frontEndFor: async (_, { kernelAlone }) => ({ frontEnd: kernelAlone ? savedCertificate : product }),
  async recorder() {
    let heard;
    return { hear: (text) => (heard = text), follow: (_, feeding) => feeding, finish: () => heard };
  },
  async steps(text, _, verified) {
    const status = verified ? "checked" : "unchecked";
    return {
      steps: [{ name: "product", line: 1, rule: "multiply", formula: () => text, status, parents: [] }],
    };
  },
};
