external expression : string -> 'a = "caml_pure_js_expr"
external record : (string * Obj.t) array -> Obj.t = "caml_js_object"
external call : Obj.t -> string -> Obj.t array -> Obj.t = "caml_js_meth_call"
external array : 'a list -> Obj.t = "caml_list_to_js_array"
external js : 'a -> Obj.t = "%identity"

let undefined : Obj.t = expression "undefined"
let files (lookup : string -> Machine.bytes) path = let b = lookup (Text.flat path) in if js b == undefined then None else Some b
let share index count = if js index == undefined then None else Some (index, count)

(* [decode] reads a string's bytes as UTF-8. *)
let rec of_data (decode : string -> Obj.t) = function
  | Kernel.Text s -> decode (Text.flat s)
  | Kernel.Number n -> js n
  | Kernel.Numbers a ->
      let size = record [| "length", js (Machine.Words.length a) |] in
      call (expression "Array") "from" [| size; js (fun _ i -> Machine.Words.get a i) |]
  | Kernel.Items items -> call (array items) "map" [| js (fun item -> of_data decode item) |]
  | Kernel.Fields fields ->
      let entry (key, value) = array [ decode (Text.flat key); of_data decode value ] in
      call (expression "Object") "fromEntries" [| call (array fields) "map" [| js entry |] |]

let shown decode = function Some data -> of_data decode data | None -> undefined

(* [globalThis] is an object of the bundle's own: see the rule for bundle.js. *)
let _ = call (expression "Reflect") "set" [| expression "globalThis"; js "kernel"; record [|
  "start", js (fun lookup problem index count -> Kernel.start_check (files lookup) problem (share index count));
  "feed", js Kernel.feed_chunk; "syntax", js Kernel.syntax_of;
  "outcome", js (fun decode status -> shown decode (Kernel.answer Kernel.describe status));
  "view", js (fun decode status part -> shown decode (Kernel.view status part)) |] |]
