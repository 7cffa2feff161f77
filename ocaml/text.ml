external expression : string -> 'a = "caml_pure_js_expr"
external apply : 'f -> Obj.t array -> 'a = "caml_js_fun_call"
external call : 'o -> string -> Obj.t array -> 'a = "caml_js_meth_call"

let of_char (c : char) : string = call (expression "String") "fromCharCode" [| Obj.repr c |]
let join = expression "(function (a, b) { return a + b })"
let append (a : string) (b : string) = apply join [| Obj.repr a; Obj.repr b |]
let cons c s = append (of_char c) s
let equal (a : string) b = a == b
let is_empty s = s == ""
let head (s : string) = call s "charCodeAt" [| Obj.repr 0 |]
let tail (s : string) = call s "slice" [| Obj.repr 1 |]
let prefix (front : string) (s : string) = call s "startsWith" [| Obj.repr front |] == expression "true"

(* In pieces, as a call takes only so many arguments. *)
let of_bytes b =
  let rec from b text =
    if Machine.Bytes.length b = 0 then text
    else
      let codes = [| expression "null"; Obj.repr (Machine.Bytes.take b 4096) |] in
      from (Machine.Bytes.drop b 4096) (append text (call (expression "String.fromCharCode") "apply" codes))
  in
  from b ""
