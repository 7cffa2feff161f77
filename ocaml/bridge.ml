open Kernel

external expression : string -> 'a = "caml_pure_js_expr"
external record : (string * Obj.t) array -> Obj.t = "caml_js_object"
external read : Obj.t -> string -> 'value = "caml_js_get"
external write : Obj.t -> string -> Obj.t -> unit = "caml_js_set"
external js : 'a -> Obj.t = "%identity"

let undefined : Obj.t = expression "undefined"
let of_option = function Some a -> js a | None -> undefined
let to_option a = if js a == undefined then None else Some a
let files (lookup : string -> Machine.bytes) path = to_option (lookup path)

let outcome = function
  | Running _ -> undefined
  | Accepted conclusion ->
      let name = match conclusion with
        | IsTheorem -> "theorem" | IsUnsatisfiable -> "unsatisfiable" | IsSatisfiable -> "satisfiable" in
      record [| "kind", js "accepted"; "conclusion", js name |]
  | ShardAccepted (index, count) -> record [| "kind", js "shard-accepted"; "index", js index; "count", js count |]
  | Mismatched reason -> record [| "kind", js "bad-header"; "reason", js reason |]
  | Rejected (too_large, step, reason, detail) ->
      record [| "kind", js (if too_large then "too-large" else "refused");
                "step", js step; "reason", js reason; "detail", js detail |]
  | NotRead (unsupported, file, (line, column), cause) ->
      record [| "kind", js (if unsupported then "unsupported" else "unreadable");
                "file", of_option file; "line", js line; "column", js column; "cause", js cause |]

let start lookup problem shard =
  let shard = if shard == undefined then None else Some (read shard "index", read shard "count") in
  start_check (files lookup) problem shard

(* [globalThis] is an object of the bundle's own: see the rule for bundle.js. *)
let () = write (expression "globalThis") "kernel" (record [|
  "start", js start; "feed", js feed_chunk; "outcome", js outcome;
  "syntax", js (fun problem -> if is_dimacs problem then "dimacs" else "tptp");
  "print", js (fun lookup problem -> of_option (print_problem (files lookup) problem)) |])
