(* The peer of `--strategy need`: a plain call-by-need Krivine machine, with linked environments and update frames,
   that goes on under λs to the normal form. It reads a closed term in binary lambda calculus from the file that it is
   given, and prints the normal form in the same code, then the number of β-steps. *)

(* Closed marks a term without free variables. It lets go of its environment, or lazy streams would leak. *)
type term = Var of int | Lam of term | App of term * term | Closed of term

(* A thunk is a mutable cell. A neutral value is a variable, known by its level, and its arguments, last first. *)
type thunk = { mutable state : state }
and state = Delayed of term * thunk list | Closure of term * thunk list | Neutral of int * thunk list | Pending
type stack = Bottom | Argument of thunk * stack | Update of thunk * stack

let beta = ref 0

let rec lookup environment index =
  match environment with
  | thunk :: rest -> if index = 0 then thunk else lookup rest (index - 1)
  | [] -> failwith "the term is open"

let rec delay term environment =
  match term with
  | Var index -> lookup environment index
  | Lam body -> { state = Closure (body, environment) }
  | App _ -> { state = Delayed (term, environment) }
  | Closed term -> delay term []

let rec eval term environment stack =
  match term, stack with
  | Var index, _ -> force (lookup environment index) stack
  | App (operator, argument), _ -> eval operator environment (Argument (delay argument environment, stack))
  | Closed term, _ -> eval term [] stack
  | Lam body, Argument (thunk, rest) -> incr beta; eval body (thunk :: environment) rest
  | Lam body, _ -> return (Closure (body, environment)) stack

and force thunk stack =
  match thunk.state with
  | Delayed (term, environment) -> thunk.state <- Pending; eval term environment (Update (thunk, stack))
  | value -> return value stack

and return value stack =
  match stack, value with
  | Bottom, _ -> value
  | Update (thunk, rest), _ -> thunk.state <- value; return value rest
  | Argument (thunk, rest), Closure (body, environment) -> incr beta; eval body (thunk :: environment) rest
  | Argument (thunk, rest), Neutral (level, arguments) -> return (Neutral (level, thunk :: arguments)) rest
  | Argument _, (Delayed _ | Pending) -> assert false

let output = Buffer.create 1024

(* Prints the normal forms of a list of thunks, each with the number of binders around it. *)
let rec print = function
  | [] -> ()
  | (thunk, depth) :: later ->
    match force thunk Bottom with
    | Closure (body, environment) ->
      Buffer.add_string output "00";
      print (({ state = Delayed (body, { state = Neutral (depth, []) } :: environment) }, depth + 1) :: later)
    | Neutral (level, arguments) ->
      List.iter (fun _ -> Buffer.add_string output "01") arguments;
      for _ = 1 to depth - level do Buffer.add_char output '1' done;
      Buffer.add_char output '0';
      print (List.fold_left (fun later argument -> (argument, depth) :: later) later arguments)
    | Delayed _ | Pending -> assert false

(* A term, and the number of binders that it needs around it. A closed part is marked where its parent is open. *)
let rec read channel =
  let is_one () = input_char channel = '1' in
  let rec ones count = if is_one () then ones (count + 1) else count in
  if is_one () then let index = ones 0 in Var index, index + 1
  else if is_one () then
    let operator, left = read channel in
    let argument, right = read channel in
    let marked term needs = if needs = 0 && left + right > 0 then Closed term else term in
    App (marked operator left, marked argument right), max left right
  else let body, needs = read channel in Lam (if needs = 0 then Closed body else body), max 0 (needs - 1)

let () =
  print [ ({ state = Delayed (fst (read (open_in Sys.argv.(1))), []) }, 0) ];
  Printf.printf "%s %d\n" (Buffer.contents output) !beta
