external expression : string -> 'a = "caml_pure_js_expr"
external record : (string * Obj.t) array -> Obj.t = "caml_js_object"
external read : Obj.t -> string -> 'value = "caml_js_get"
external write : Obj.t -> string -> Obj.t -> unit = "caml_js_set"
external js : 'a -> Obj.t = "%identity"

let undefined : Obj.t = expression "undefined"
let of_option = function Some a -> js a | None -> undefined
let to_option a = if js a == undefined then None else Some a
let files (lookup : string -> Machine.bytes) path = to_option (lookup (Text.flat path))

let outcome = function
  | Kernel.Running _ -> undefined
  | Kernel.Accepted conclusion ->
      let name = match conclusion with
        | Kernel.IsTheorem -> "theorem"
        | Kernel.IsUnsatisfiable -> "unsatisfiable"
        | Kernel.IsSatisfiable -> "satisfiable" in
      record [| "kind", js "accepted"; "conclusion", js name |]
  | Kernel.ShardAccepted (index, count) -> record [| "kind", js "shard-accepted"; "index", js index; "count", js count |]
  | Kernel.Mismatched reason -> record [| "kind", js "bad-header"; "reason", js reason |]
  | Kernel.Rejected (too_large, step, reason, detail) ->
      record [| "kind", js (if too_large then "too-large" else "refused");
                "step", js step; "reason", js reason; "detail", js detail |]
  | Kernel.NotRead (unsupported, file, (line, column), cause) ->
      record [| "kind", js (if unsupported then "unsupported" else "unreadable");
                "file", of_option file; "line", js line; "column", js column; "cause", js cause |]

let start lookup problem shard =
  let shard = if shard == undefined then None else Some (read shard "index", read shard "count") in
  Kernel.start_check (files lookup) problem shard

(* [globalThis] is an object of the bundle's own: see the rule for bundle.js. *)
let () = write (expression "globalThis") "kernel" (record [|
  "start", js start; "feed", js Kernel.feed_chunk; "outcome", js outcome;
  "syntax", js (fun problem -> if Kernel.is_dimacs problem then "dimacs" else "tptp");
  "print", js (fun lookup problem -> of_option (Kernel.print_problem (files lookup) problem)) |])
