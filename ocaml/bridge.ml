external expression : string -> 'a = "caml_pure_js_expr"
external record : (string * Obj.t) array -> Obj.t = "caml_js_object"
external read : Obj.t -> string -> 'value = "caml_js_get"
external write : Obj.t -> string -> Obj.t -> unit = "caml_js_set"
external call : Obj.t -> string -> Obj.t array -> Obj.t = "caml_js_meth_call"
external array : 'a list -> Obj.t = "caml_list_to_js_array"
external js : 'a -> Obj.t = "%identity"

let undefined : Obj.t = expression "undefined"
let of_option f = function Some a -> f a | None -> undefined
let to_option a = if js a == undefined then None else Some a
let files (lookup : string -> Machine.bytes) path = to_option (lookup (Text.flat path))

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

let outcome decode status =
  let word c = match Kernel.describe c with word, _ -> js word in
  let details c = match Kernel.describe c with _, [] -> undefined | _, fields -> of_data decode (Kernel.Fields fields) in
  match status with
  | Kernel.Running _ -> undefined
  | Kernel.Accepted c -> record [| "kind", js "accepted"; "conclusion", word c; "details", details c |]
  | Kernel.ShardAccepted (index, count, c) ->
      record [| "kind", js "shard-accepted"; "index", js index; "count", js count; "details", details c |]
  | Kernel.Mismatched reason -> record [| "kind", js "bad-header"; "reason", js reason |]
  | Kernel.Rejected (too_large, step, reason, detail) ->
      record [| "kind", js (if too_large then "too-large" else "refused");
                "step", js step; "reason", js reason; "detail", js detail |]
  | Kernel.NotRead (unsupported, file, (line, column), cause) ->
      record [| "kind", js (if unsupported then "unsupported" else "unreadable");
                "file", of_option decode file; "line", js line; "column", js column; "cause", decode cause |]

let start lookup problem shard =
  let shard = if shard == undefined then None else Some (read shard "index", read shard "count") in
  Kernel.start_check (files lookup) problem shard

(* [globalThis] is an object of the bundle's own: see the rule for bundle.js. *)
let () = write (expression "globalThis") "kernel" (record [|
  "start", js start; "feed", js Kernel.feed_chunk; "outcome", js outcome; "syntax", js Kernel.syntax_of;
  "print", js (fun decode lookup problem -> of_option decode (Kernel.print_problem (files lookup) problem)) |])
