//! The machines. Each is a transition relation, and a way to show its states.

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

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    Direct,
    /// The direct relation, with no subterm counting as a value.
    Textbook,
    Anf,
    Imperative,
    Cps,
    Registers,
}

impl Machine {
    /// Its title, and what sets it apart.
    pub(super) fn words(self) -> (&'static str, &'static str) {
        match self {
            Machine::Ck => ("CK", "Substitutes, and makes a frame for each operand that is not a value."),
            Machine::Cek => ("CEK", "Keeps an environment, and makes a frame for every subterm."),
            Machine::AnfCk => ("ANF CK", "Substitutes; only a let-bound call or conditional makes a frame."),
            Machine::AnfCek => {
                ("ANF CEK", "Looks values up in place; only a let-bound call or conditional makes a record.")
            }
            Machine::Csk => ("CSK", "The CK machine with a store of regions."),
            Machine::ImpCek => {
                ("Imperative CEK", "Makes a frame to assign the result of a begin, a conditional or a call.")
            }
            Machine::ImpCesk => ("Imperative CESK", "The imperative CEK machine with a store of regions."),
            Machine::CpsCe => ("CPS CE", "Has no stack: what is left to do is a chain of continuation closures."),
            Machine::Vm => ("VM", "Runs one instruction a step, with registers and a stack of return addresses."),
        }
    }

    pub(crate) fn relation(self) -> Relation {
        match self {
            Machine::Ck | Machine::Csk => Relation::Direct,
            Machine::Cek => Relation::Textbook,
            Machine::AnfCk | Machine::AnfCek => Relation::Anf,
            Machine::ImpCek | Machine::ImpCesk => Relation::Imperative,
            Machine::CpsCe => Relation::Cps,
            Machine::Vm => Relation::Registers,
        }
    }

    /// Whether its states show values in the code, and not in an environment.
    pub(crate) fn substitutes(self) -> bool {
        matches!(self, Machine::Ck | Machine::AnfCk | Machine::Csk)
    }

    pub(super) fn has_regions(self) -> bool {
        matches!(self, Machine::Csk | Machine::ImpCesk | Machine::Vm)
    }
}
