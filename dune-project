(lang dune 2.9)

(using coq 0.3)

(name maxchecker)

(license MIT)

(generate_opam_files true)

(package
 (name maxchecker)
 (synopsis "The kernel of maxchecker, with its soundness proof")
 (depends
  (ocaml (>= 4.13))
  (coq (>= 8.16))
  (js_of_ocaml-compiler (>= 4.0))))
