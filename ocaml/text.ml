external expression : string -> 'a = "caml_pure_js_expr"
external apply : 'f -> Obj.t array -> 'a = "caml_js_fun_call"
external call : 'o -> string -> Obj.t array -> 'a = "caml_js_meth_call"

(* The bytes from one on. A view is never empty. Like any record, it is an array in JavaScript. *)
type view = { bytes : Machine.bytes; from : int }

let is_view (s : string) = call (expression "Array") "isArray" [| Obj.repr s |] == expression "true"
let view (s : string) : view = Obj.magic s

(* [from] stays small, so it cannot wrap. *)
let rec suffix bytes from : string =
  if from = 4096 then suffix (Machine.Bytes.drop bytes from) 0
  else if Machine.Bytes.get bytes from < 0 then ""
  else Obj.magic { bytes; from }

let of_bytes bytes = suffix bytes 0
let is_empty s = s == ""

let head s : char =
  if is_view s then Obj.magic (Machine.Bytes.get (view s).bytes (view s).from) else call s "charCodeAt" [| Obj.repr 0 |]

let tail s = if is_view s then suffix (view s).bytes ((view s).from + 1) else call s "slice" [| Obj.repr 1 |]
let of_char (c : char) : string = call (expression "String") "fromCharCode" [| Obj.repr c |]
let plus = expression "(function (a, b) { return a + b })"
let join (a : string) (b : string) : string = apply plus [| Obj.repr a; Obj.repr b |]
let rec spell front s = if is_view s then spell (join front (of_char (head s))) (tail s) else front
let flat s = if is_view s then spell "" s else s
let append a b = join (flat a) (flat b)
let cons c s = append (of_char c) s
let equal a b = flat a == flat b
let rec prefix front s = is_empty front || (not (is_empty s) && head front == head s && prefix (tail front) (tail s))
