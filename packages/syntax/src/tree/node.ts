import type * as Commands from './commands';
import type * as Words from './words';

/** Anything in the tree that has a `type`. */
export type Node =
  | Commands.List
  | Commands.Sublist
  | Commands.Pipeline
  | Commands.Command
  | Commands.IfBranch
  | Commands.CaseBranch
  | Commands.Condition
  | Commands.Assignment
  | Commands.ArrayValue
  | Commands.KeyedElement
  | Commands.Redirection
  | Commands.HereDocument
  | Words.Word
  | Words.WordPart
  | Words.Flag
  | Words.Prefix
  | Words.ParameterName
  | Words.NestedSubstitution
  | Words.Subscript
  | Words.SubscriptArgument
  | Words.Operator
  | Words.Modifier;
