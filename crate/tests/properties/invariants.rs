//! What holds of everything that the crate prints, whatever the input. The fuzz targets check these too.

use anf_playground::engine::{Frame, Reason, Shown, State, Summary};
use anf_playground::{Listing, Span, Status};

pub fn utf16_length(text: &str) -> u32 {
    text.encode_utf16().count() as u32
}

pub fn assert_within(span: Span, text: &str) {
    assert!(span.start <= span.end && span.end <= utf16_length(text), "{span:?} is not within {text}");
}

/// Tokens ascend without overlap; marks nest, outer before inner, and point into the source.
pub fn assert_well_formed(listing: &Listing, source: &str) {
    let Listing { text, tokens, marks } = listing;
    let (length, source_length) = (utf16_length(text), utf16_length(source));
    assert!(tokens.0.len().is_multiple_of(3) && marks.0.len().is_multiple_of(4));
    let mut reached = 0;
    for token in tokens.0.chunks(3) {
        assert!(reached <= token[0] && token[0] < token[1] && token[1] <= length, "the token {token:?} of {text}");
        reached = token[1];
    }
    let (mut last_start, mut open_ends) = (0, Vec::new());
    for mark in marks.0.chunks(4) {
        let [start, end, source_start, source_end] = mark.try_into().unwrap();
        while open_ends.pop_if(|outer| *outer <= start).is_some() {}
        let outer_end = open_ends.last().copied().unwrap_or(length);
        assert!(last_start <= start && start < end && end <= outer_end, "the mark {mark:?} of {text}");
        assert!(source_start <= source_end && source_end <= source_length, "the source of {mark:?} in {text}");
        last_start = start;
        open_ends.push(end);
    }
}

/// The stretches of the library ascend without overlap.
pub fn assert_library_well_formed(shown: &Shown) {
    let (text, mut reached) = (&shown.listing.text, 0);
    for &stretch in &shown.library {
        assert!(reached <= stretch.start && stretch.start < stretch.end, "the stretch {stretch:?} of {text}");
        assert_within(stretch, text);
        reached = stretch.end;
    }
}

/// The one way in which imperative code may end unlike its source.
pub fn refuses_reentry(summary: &Summary) -> bool {
    summary.status == Status::Stuck && summary.reason == Some(Reason::ContinuationReentered)
}

pub fn assert_state_well_formed(state: &State, source: &str) {
    assert_well_formed(&state.control, source);
    state.redex.into_iter().for_each(|redex| assert_within(redex, &state.control.text));
    state.source.into_iter().for_each(|span| assert_within(span, source));
    state.environment.iter().for_each(|binding| assert_within(binding.source, source));
    for (frame, depth) in state.frames.iter().zip((1..=state.stack_depth).rev()) {
        assert_eq!(frame.depth, depth);
        let Frame { text, tokens, marks, .. } = frame.clone();
        assert_well_formed(&Listing { text, tokens, marks }, source);
        assert_within(frame.source, source);
    }
}
