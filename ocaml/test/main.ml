open Machine

external expression : string -> 'a = "caml_pure_js_expr"
external apply : 'f -> 'a array -> 'b = "caml_js_fun_call"

(* The same bytes as [sample] and [long_sample] in Probes.v. *)
let sample : bytes = expression "(new Uint8Array([1, 255, 0, 128, 77, 65, 88, 127, 200]))"
let long : bytes = expression "(new Uint8Array(8200).map(function (_, i) { return i }))"
let report = expression "(function (place) { console.error('probe', place, 'differs'); process.exitCode = 1 })"
let assert_throws = expression "(function (f) { require('node:assert').throws(function () { f(0) }, TypeError) })"
let raises (f : unit -> int) : unit = apply assert_throws [| f |]

let rec report_all = function
  | [] -> ()
  | place :: rest -> apply report [| place |]; report_all rest

let dead_words_raise kill =
  let a = Words.make 2 in
  kill a;
  raises (fun () -> Words.length a);
  raises (fun () -> Words.get a 0);
  raises (fun () -> Words.get (Words.set a 0 1) 0);
  raises (fun () -> Words.get (Words.blit a 0 (Words.make 1) 0 0) 0);
  raises (fun () -> Words.get (Words.blit (Words.make 1) 0 a 0 1) 0)

let () =
  report_all (Probes.differing sample long);
  dead_words_raise (fun a -> ignore (Words.set a 0 1));
  dead_words_raise (fun a -> ignore (Words.blit a 0 (Words.make 1) 0 1));
  raises (fun () -> let a = Words.make 2 in Words.get (Words.blit a 1 a 0 1) 1);
  let t = Table.make 0 in
  ignore (Table.set t 0 1);
  raises (fun () -> Table.get t 0);
  raises (fun () -> Table.get (Table.set t 1 1) 1)
