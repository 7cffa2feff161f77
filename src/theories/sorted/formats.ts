export const FORMATS = {
  alethe: "SMT: Alethe proofs, as veriT and cvc5 print them",
  z3: "SMT: z3's proof terms",
  "smt-model": "SMT: a model, as z3 and cvc5 print it",
};
