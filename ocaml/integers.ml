(* A BigInt. *)
type t

external expression : string -> 'a = "caml_pure_js_expr"
external apply : 'f -> 'a array -> 'b = "caml_js_fun_call"

let sum = expression "(function (a, b) { return a + b })"
let product = expression "(function (a, b) { return a * b })"
let quotient = expression "(function (a, b) { return b ? a / b : b })"
let below = expression "(function (a, b) { return a < b ? 1 : 0 })"
let low_bits = expression "(function (a) { return Number(BigInt.asIntN(32, a)) })"

let of_word (w : int) : t = apply (expression "BigInt") [| w |]
let to_word (a : t) : int = apply low_bits [| a |]
let add (a : t) b : t = apply sum [| a; b |]
let mul (a : t) b : t = apply product [| a; b |]
let quot (a : t) b : t = apply quotient [| a; b |]
let ltb (a : t) b : bool = apply below [| a; b |]

(* This is JavaScript's ===, which compares two BigInts by value. *)
let eqb (a : t) b = a == b
