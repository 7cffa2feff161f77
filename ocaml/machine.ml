type js

external expression : string -> js = "caml_pure_js_expr"
external read : js -> 'key -> 'value = "caml_js_get"
external write : js -> 'key -> 'value -> unit = "caml_js_set"
external construct : js -> js array -> js = "caml_js_new"
external call : js -> string -> js array -> js = "caml_js_meth_call"
external record : (string * js) array -> js = "caml_js_object"
external js : int -> js = "%identity"

let undefined = expression "undefined"
let size (array : js) : int = read array (expression "'length'")
let clamp (n : int) = if n < 0 then 0 else n

let rec fold f a = function [] -> a | b :: rest -> fold f (f a b) rest

(* A Uint8Array. *)
type bytes = js

(* { cells: Int32Array }, which is half the size of an OCaml record. A dead handle holds null, so
   that any use of it throws a TypeError. *)
type words = js

(* An Array, which dies in the same way. *)
type 'a table = { mutable entries : js; default : 'a }

module Bytes = struct
  let length b = if size b < 0x7fffffff then size b else 0x7fffffff
  let get b i : int = if 0 <= i && i < size b then read b i else -1
  let take b n = call b "subarray" [| js 0; js (clamp n) |]
  let drop b n = call b "subarray" [| js (clamp n) |]
  let copy b = construct (expression "Uint8Array") [| b |]
end

module Words = struct
  let handle cells = record [| ("cells", cells) |]
  let cells a : js = read a (expression "'cells'")
  let kill a = write a (expression "'cells'") (expression "null")
  let length a : int = read (cells a) (expression "'length'")
  let make n = handle (construct (expression "Int32Array") [| js (clamp n) |])

  (* Out of range, JavaScript reads undefined, which [lor] turns into 0, and drops a write. *)
  let get a (i : int) = read (cells a) i lor 0

  let set a (i : int) (v : int) =
    let target = cells a in
    kill a;
    write target i v;
    handle target

  let blit a to_ source from n =
    let target = cells a in
    kill a;
    let origin = cells source in
    for k = 0 to clamp n - 1 do
      write target (to_ + k) (read origin (from + k) lor 0)
    done;
    handle target

  let pack pieces =
    let total = fold (fun total b -> total + Bytes.length b) 0 pieces in
    let all = construct (expression "Uint8Array") [| js total |] in
    let append at b = ignore (call all "set" [| b; js at |]); at + size b in
    ignore (fold append 0 pieces);
    let buffer = read all (expression "'buffer'") in
    handle (construct (expression "Int32Array") [| buffer; js 0; js (total / 4) |])
end

module Table = struct
  let make default = { entries = construct (expression "Array") [||]; default }

  let get t (i : int) =
    let v : js = read t.entries i in
    if v == undefined then t.default else Obj.magic v

  let set t (i : int) v =
    let entries = t.entries in
    t.entries <- expression "null";
    write entries i v;
    { entries; default = t.default }
end
