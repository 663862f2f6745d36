//! The machines. Each is one row: its transition relation, the forms that it runs, and what its states are like.

use serde::Serialize;

use super::forms::Form;
use super::info::FormInfo;
use crate::lang::grammar::Grammar;

choices! {
    /// An abstract machine.
    #[non_exhaustive]
    Machine {
        Ck = "ck",
        Cek = "cek",
        AnfCk = "anf-ck",
        AnfCek = "anf-cek",
        Csk = "csk",
        ImpCek = "imp-cek",
        ImpCesk = "imp-cesk",
        CpsCe = "cps-ce",
        Vm = "vm",
    }
}

/// The file of `machine/` that has the rules. Only the driver asks for this; all other code asks for a property in [`Design`].
#[derive(Clone, Copy)]
pub enum Relation {
    Direct,
    Anf,
    Imperative,
    Cps,
    Vm,
}

/// What a machine can do, and how.
pub struct Design {
    title: &'static str,
    explanation: &'static str,
    pub relation: Relation,
    /// The form that it runs unless another is asked for.
    pub form: Form,
    runs: fn(FormInfo) -> bool,
    /// The heading of its variables.
    bindings: &'static str,
    /// Whether it has a store of regions.
    pub regions: bool,
    /// Whether its states show values in the code, and not in an environment.
    pub substitutes: bool,
    /// Whether a variable is made by assigning it, and belongs to the whole call. Otherwise a binder makes it.
    pub assigns: bool,
    /// Whether it pushes a frame to evaluate an operand. The other machines need each operand to be an atom.
    pub evaluates_operands: bool,
    /// Whether even a constant or a variable takes a step to become a value.
    pub evaluates_atoms: bool,
    /// Whether it makes a frame only to enter a function or a branch. So a sequence needs none, and nor does `(apply + xs)`.
    pub frames_only_to_enter: bool,
    /// Whether it has a chain of continuation closures in place of a stack.
    pub chain: bool,
}

const CEK: Design = Design {
    title: "CEK",
    explanation: "Keeps an environment, and makes a frame for every subterm.",
    relation: Relation::Direct,
    form: Form::Core,
    runs: |form| form.functional,
    bindings: "Environment",
    regions: false,
    substitutes: false,
    assigns: false,
    evaluates_operands: true,
    evaluates_atoms: true,
    frames_only_to_enter: false,
    chain: false,
};

const CK: Design = Design {
    title: "CK",
    explanation: "Substitutes, and makes a frame for each operand that is not a value.",
    bindings: "Cells",
    substitutes: true,
    evaluates_atoms: false,
    ..CEK
};

const CSK: Design =
    Design { title: "CSK", explanation: "The CK machine with a store of regions.", regions: true, ..CK };

/// What the machines for normal forms share.
const ON_ATOMS: Design = Design { evaluates_operands: false, evaluates_atoms: false, ..CEK };

const ANF_CEK: Design = Design {
    title: "ANF CEK",
    explanation: "Looks values up in place; only a let-bound call or conditional makes a record.",
    relation: Relation::Anf,
    form: Form::Anf,
    runs: |form| matches!(form.grammar, Some(Grammar::Anf | Grammar::StrictAnf)),
    frames_only_to_enter: true,
    ..ON_ATOMS
};

const ANF_CK: Design = Design {
    title: "ANF CK",
    explanation: "Substitutes; only a let-bound call or conditional makes a frame.",
    bindings: "Cells",
    substitutes: true,
    ..ANF_CEK
};

const IMP_CEK: Design = Design {
    title: "Imperative CEK",
    explanation: "Makes a frame to assign the result of a begin, a conditional or a call.",
    relation: Relation::Imperative,
    form: Form::Abnf,
    runs: |form| form.generated && !form.graph,
    bindings: "Variables",
    assigns: true,
    ..ON_ATOMS
};

const IMP_CESK: Design = Design {
    title: "Imperative CESK",
    explanation: "The imperative CEK machine with a store of regions.",
    regions: true,
    ..IMP_CEK
};

const CPS_CE: Design = Design {
    title: "CPS CE",
    explanation: "Has no stack: what is left to do is a chain of continuation closures.",
    relation: Relation::Cps,
    form: Form::Cps,
    // It has no rule for the administrative calls of `cps-naive`.
    runs: |form| matches!(form.name, Form::Cps | Form::CpsDup),
    chain: true,
    ..ON_ATOMS
};

const VM: Design = Design {
    title: "VM",
    explanation: "Runs one instruction a step, with registers and a stack of return addresses.",
    relation: Relation::Vm,
    form: Form::Ssa,
    runs: |form| form.graph,
    bindings: "Registers",
    regions: true,
    assigns: true,
    ..ON_ATOMS
};

/// `forms[0]` is the default form. `bindings` is the heading for a state's `environment`, and `stack` for its `frames`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct MachineInfo {
    pub name: Machine,
    pub title: &'static str,
    pub explanation: &'static str,
    pub forms: Vec<Form>,
    pub regions: bool,
    pub bindings: &'static str,
    pub stack: &'static str,
    /// Whether its frames are a chain of continuations, in place of a stack.
    pub chain: bool,
}

impl Machine {
    pub(crate) fn design(self) -> &'static Design {
        match self {
            Machine::Ck => &CK,
            Machine::Cek => &CEK,
            Machine::AnfCk => &ANF_CK,
            Machine::AnfCek => &ANF_CEK,
            Machine::Csk => &CSK,
            Machine::ImpCek => &IMP_CEK,
            Machine::ImpCesk => &IMP_CESK,
            Machine::CpsCe => &CPS_CE,
            Machine::Vm => &VM,
        }
    }

    pub(crate) fn runs(self, form: Form) -> bool {
        (self.design().runs)(form.info())
    }

    pub fn info(self) -> MachineInfo {
        let &Design { title, explanation, form, regions, bindings, chain, .. } = self.design();
        let others = Form::ALL.iter().copied().filter(|&other| other != form && self.runs(other));
        let (forms, stack) =
            ([form].into_iter().chain(others).collect(), if chain { "Continuations" } else { "Stack" });
        MachineInfo { name: self, title, explanation, forms, regions, bindings, stack, chain }
    }
}
