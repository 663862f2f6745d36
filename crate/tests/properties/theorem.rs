//! Bowman's theorem: AB-normal form, reached through monadic form, costs no more than code generated from ANF.

use anf_playground::Names;
use anf_playground::engine::{Form, FormOptions, Machine};

use crate::harness::{PLAIN, REGIONS, SUGAR, Sample, for_programs, form, running};

/// The peaks of stack, memory and regions.
fn peaks(sample: &Sample, machine: Machine, options: &FormOptions) -> [u32; 3] {
    let summary = sample.run(&running(machine, options)).summary();
    [summary.max_stack, summary.max_memory, summary.max_regions]
}

fn abnf_costs_no_more(sample: &Sample) {
    if sample.expected.answer.is_err() {
        return;
    }
    let from_anf = |options: &FormOptions| options.form == Form::Imperative && options.via != Form::Monadic;
    for &names in Names::ALL {
        let abnf = peaks(sample, Machine::ImpCesk, &form(Form::Abnf).names(names));
        for options in sample.translations().iter().filter(|options| from_anf(options) && options.names == names) {
            let anf = peaks(sample, Machine::ImpCesk, options);
            assert!(abnf.iter().zip(anf).all(|(&abnf, anf)| abnf <= anf), "{abnf:?} against {anf:?} of {options:?}");
        }
    }
}

#[test]
fn abnf_needs_no_more_stack_memory_or_regions_than_code_from_anf() {
    for_programs(80, PLAIN, abnf_costs_no_more);
    for_programs(30, SUGAR, abnf_costs_no_more);
    for_programs(200, REGIONS, abnf_costs_no_more);
}

#[test]
fn monadic_forms_use_regions_just_as_the_source_does() {
    for_programs(200, REGIONS, |sample| {
        let expected = [sample.expected.max_memory as u32, sample.expected.max_regions as u32];
        for kept in [Form::Core, Form::Bind, Form::Monadic, Form::Rco, Form::Imperative, Form::Abnf] {
            let machine = if kept.info().functional { Machine::Csk } else { Machine::ImpCesk };
            for &names in Names::ALL {
                assert_eq!(peaks(sample, machine, &form(kept).names(names))[1..], expected, "{kept}");
            }
        }
    });
}
