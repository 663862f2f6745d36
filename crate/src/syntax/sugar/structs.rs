//! `struct` and its kin, as a struct type and one small function for each name that they define.

use std::rc::Rc;

use super::parameters::typed;
use super::use_site::{StructNames, UseSite, code};
use crate::diagnostic::{Result, quoted};
use crate::syntax::datum::Datum;

/// A struct type, however it was written.
struct StructDefinition<'a> {
    name: &'a Datum,
    parent: Option<Rc<StructNames>>,
    is_transparent: bool,
    /// Each constructor, with the field that each of its parameters gives. `None` is all of them, in order.
    constructors: Vec<(String, Option<&'a [Datum]>)>,
    predicate: String,
    fields: Vec<Field<'a>>,
}

struct Field<'a> {
    name: &'a str,
    accessor: String,
    mutator: Option<String>,
}

/// The struct that a name means here: of those in scope, the last one before this place, or else the first.
pub fn find(site: &UseSite, name: &str) -> Option<Rc<StructNames>> {
    // A body's names are bound all at once, so one that is still being gathered has bound none yet.
    let is_in_scope = |names: &&Rc<StructNames>| {
        names.body == site.context.bodies.get()
            || names.descriptor.name().is_some_and(|name| site.scope.bound(name).is_some())
    };
    let structs = site.context.structs.borrow();
    let in_scope = || structs.get(name).into_iter().flatten().filter(is_in_scope);
    let earlier = in_scope().rfind(|names| names.descriptor.span.start <= site.span.start);
    earlier.or_else(|| in_scope().next()).cloned().or_else(|| (name == "posn").then(|| posn(site)))
}

/// The student languages' own struct, which is in the library.
fn posn(site: &UseSite) -> Rc<StructNames> {
    let [descriptor, constructor, predicate] =
        ["struct:posn", "make-posn", "posn?"].map(|name| site.name(name, site.mark));
    let fields = vec![("x".into(), code!(site, "posn-x")), ("y".into(), code!(site, "posn-y"))];
    Rc::new(StructNames { descriptor, constructor, predicate, fields, body: 0 })
}

fn named(site: &UseSite, name: &str) -> Result<Rc<StructNames>> {
    find(site, name).ok_or_else(|| {
        site.needs(&site.name(name, site.mark), &format!("the name of a struct, which {} is not,", quoted(name)))
    })
}

/// One level of a pattern: the test that comes first, and the patterns within, each with its path.
pub type Step = (Option<Datum>, Vec<(Datum, Datum)>);

pub fn pattern(site: &UseSite, name: &str, patterns: &[Datum], path: &Datum) -> Result<Step> {
    let names = named(site, name)?;
    if patterns.len() != names.fields.len() {
        return Err(
            site.needs(&site.list(Vec::new()), &format!("a pattern for each of the {} fields", names.fields.len()))
        );
    }
    let call = |function: &Datum| code!(site, "($0 $1)", Datum::spanning(site.span, function.clone()), path);
    let each = patterns.iter().zip(&names.fields).map(|(pattern, (_, accessor))| (pattern.clone(), call(accessor)));
    Ok((Some(call(&names.predicate)), each.collect()))
}

fn define(site: &UseSite, definition: &StructDefinition) -> Result<Datum> {
    let mark = site.context.new_mark().public();
    let public = |text: &str| site.name(text, mark);
    let name = site.symbol(definition.name)?;
    let (descriptor, predicate) = (public(&format!("struct:{name}")), public(&definition.predicate));
    let mut fields = definition.parent.as_ref().map_or_else(Vec::new, |parent| parent.fields.clone());
    let inherited = fields.len();
    fields.extend(definition.fields.iter().map(|field| (field.name.into(), public(&field.accessor))));
    site.context.spend(fields.len())?;

    let mut definitions = vec![code!(
        site,
        "(define $0 (make-record-type '$1 $2 $3 $4))",
        descriptor,
        site.name(name.trim_start_matches('<').trim_end_matches('>'), mark),
        site.number(fields.len()),
        code!(site, if definition.is_transparent { "#t" } else { "#f" }),
        definition.parent.as_ref().map(|parent| parent.descriptor.clone()).as_slice(),
    )];
    for (constructor, given) in &definition.constructors {
        // A field may have the same name as one of its parent's.
        let parameter = |(field, _): &(Rc<str>, Datum)| {
            if inherited > 0 { site.fresh("x") } else { site.name(field, site.mark.public()) }
        };
        let mut values: Vec<_> = fields.iter().map(parameter).collect();
        let mut parameters = values.clone();
        if let Some(given) = given {
            let place = |name: &Datum| {
                fields
                    .iter()
                    .position(|(field, _)| Some(&**field) == name.symbol())
                    .ok_or_else(|| site.needs(name, "a field"))
            };
            site.context.spend(given.len() * fields.len() / 16)?;
            let places = given.iter().map(place).collect::<Result<Vec<_>>>()?;
            parameters = places.iter().map(|&place| values[place].clone()).collect();
            (0..values.len())
                .filter(|place| !places.contains(place))
                .for_each(|place| values[place] = code!(site, "#f"));
        }
        definitions.push(code!(
            site,
            "(define ($0 $1) (record $2 $3))",
            public(constructor),
            parameters,
            descriptor,
            values
        ));
    }
    let (instance, new) = (site.name("v", site.mark.public()), site.name("new", site.mark.public()));
    definitions.push(code!(site, "(define ($0 $1) (record-of? $2 $1))", predicate, instance, descriptor));
    for (index, Field { accessor, mutator, .. }) in (inherited..).zip(&definition.fields) {
        let index = site.number(index);
        definitions.push(code!(
            site,
            "(define ($0 $1) (record-ref $2 $1 $3))",
            public(accessor),
            instance,
            descriptor,
            index
        ));
        definitions.extend(mutator.as_ref().map(|mutator| {
            code!(
                site,
                "(define ($0 $1 $4) (record-set! $2 $1 $3 $4))",
                public(mutator),
                instance,
                descriptor,
                index,
                new
            )
        }));
    }
    let constructor = public(definition.constructors.first().map_or(name, |(constructor, _)| constructor));
    let names = StructNames { descriptor, constructor, predicate, fields, body: site.context.bodies.get() };
    site.context.structs.borrow_mut().entry(name.into()).or_default().push(Rc::new(names));
    Ok(code!(site, "(begin $0)", definitions))
}

/// A struct with Racket's names: `point?`, `point-x` and `set-point-x!`.
fn racket_struct<'a>(
    site: &UseSite,
    name: &'a Datum,
    fields: &'a [Datum],
    is_mutable: bool,
) -> Result<StructDefinition<'a>> {
    let text = site.symbol(name)?;
    let field = |field: &'a Datum| {
        let (name, options) = field.list().and_then(<[Datum]>::split_first).unwrap_or((field, &[]));
        if typed(field).is_some() || options.iter().any(|option| option.keyword().is_none()) {
            site.context.skip_type(field.span);
        }
        if let Some(other) = options.iter().find(|option| option.keyword().is_some_and(|word| word != "#:mutable")) {
            return Err(site.leaves_out(other, &quoted(other.keyword().unwrap_or_default())));
        }
        let (name, is_mutable) =
            (site.symbol(name)?, is_mutable || options.iter().any(|option| option.keyword().is_some()));
        Ok(Field {
            name,
            accessor: format!("{text}-{name}"),
            mutator: is_mutable.then(|| format!("set-{text}-{name}!")),
        })
    };
    let fields = fields.iter().map(field).collect::<Result<_>>()?;
    Ok(StructDefinition {
        name,
        parent: None,
        is_transparent: true,
        constructors: vec![(text.into(), None)],
        predicate: format!("{text}?"),
        fields,
    })
}

/// `struct` and `define-struct`
pub fn define_struct(site: &UseSite) -> Result<Datum> {
    let (name, parent, fields, options) = match site.parts {
        [name, parent, fields, options @ ..] if parent.symbol().is_some() => (name, Some(parent), fields, options),
        [name, fields, options @ ..] => match name.list() {
            Some([name, parent]) => (name, Some(parent), fields, options),
            _ => (name, None, fields, options),
        },
        _ => return Err(site.wrong_count()),
    };
    let is_students = site.context.dialect.conventions().student_structs;
    let (mut is_transparent, mut is_mutable, mut options) = (is_students, is_students, options.iter());
    while let Some(option) = options.next() {
        match option.keyword() {
            Some("#:transparent") => is_transparent = true,
            Some("#:mutable") => is_mutable = true,
            Some("#:inspector") if options.next().is_some_and(Datum::is_false) => is_transparent = true,
            Some(other) => return Err(site.leaves_out(option, &quoted(other))),
            None => return Err(site.needs(option, "an option such as `#:transparent`")),
        }
    }
    let mut definition = racket_struct(site, name, site.bracketed(fields, "a list of fields")?, is_mutable)?;
    definition.parent = parent.map(|parent| named(&site.at(parent), site.symbol(parent)?)).transpose()?;
    if site.word == "define-struct" {
        definition.constructors.insert(0, (format!("make-{}", site.symbol(name)?), None));
        definition.constructors.truncate(if is_students { 1 } else { 2 });
    }
    define(site, &StructDefinition { is_transparent, ..definition })
}

/// R7RS's records.
pub fn define_record_type(site: &UseSite) -> Result<Datum> {
    if let Some(clause) = site.parts.iter().find(|part| part.head() == Some("fields")).filter(|_| site.parts.len() == 2)
    {
        return Err(site.leaves_out(clause, "R6RS's `fields`"));
    }
    let [name, constructor, predicate, fields @ ..] = site.parts else { return Err(site.wrong_count()) };
    let constructors = match constructor.list() {
        Some([constructor, given @ ..]) => vec![(site.symbol(constructor)?.into(), Some(given))],
        _ if constructor.is_false() => Vec::new(),
        _ => vec![(site.symbol(constructor)?.into(), None)],
    };
    let fields = fields.iter().map(|field| match field.list() {
        Some([name, accessor, mutator @ ..]) if mutator.len() < 2 => Ok(Field {
            name: site.symbol(name)?,
            accessor: site.symbol(accessor)?.into(),
            mutator: mutator.first().map(|mutator| site.symbol(mutator).map(Into::into)).transpose()?,
        }),
        _ => Err(site.needs(field, "a field and its accessor in brackets")),
    });
    let (predicate, fields) = (site.symbol(predicate)?.into(), fields.collect::<Result<_>>()?);
    define(site, &StructDefinition { name, parent: None, is_transparent: false, constructors, predicate, fields })
}

/// PLAI's type with variants. Typed Racket's name for a type is skipped.
pub fn define_type(site: &UseSite) -> Result<Datum> {
    let [name, variants @ ..] = site.parts else { return Err(site.wrong_count()) };
    if variants.is_empty() {
        return Err(site.wrong_count());
    }
    let is_variant = |variant: &Datum| {
        variant.head().is_some() && variant.children()[1..].iter().all(|field| field.head().is_some())
    };
    if variants.len() == 1 && (!site.context.dialect.conventions().single_variants || !is_variant(&variants[0])) {
        site.context.skip_type(site.span);
        return Ok(code!(site, "(begin)"));
    }
    let (mut definitions, mut tests) = (Vec::new(), Vec::new());
    for variant in variants {
        let Some([name, fields @ ..]) = variant.list() else {
            return Err(site.needs(variant, "a variant in brackets"));
        };
        definitions.push(define(&site.at(variant), &racket_struct(site, name, fields, true)?)?);
        tests.push(code!(site, "($0 v)", named(&site.at(variant), site.symbol(name)?)?.predicate));
    }
    let predicate =
        site.name(&format!("{}?", site.symbol(name.children().first().unwrap_or(name))?), site.mark.public());
    Ok(code!(site, "(begin $0 (define ($1 v) (or $2)))", definitions, predicate, tests))
}

/// `(let ([v value] [new …] …) (point new (point-y v)))`
pub fn copy(site: &UseSite) -> Result<Datum> {
    let [name, value, changes @ ..] = site.parts else { return Err(site.wrong_count()) };
    let names = named(&site.at(name), site.symbol(name)?)?;
    let mut values: Vec<_> = names.fields.iter().map(|(_, accessor)| code!(site, "($0 v)", accessor)).collect();
    let mut bindings = Vec::new();
    for change in changes {
        let Some([field, new]) = change.list() else {
            return Err(site.needs(change, "a field and its value in brackets"));
        };
        let place = names.fields.iter().rposition(|(known, _)| Some(&**known) == field.symbol());
        let changed = &mut values[place.ok_or_else(|| site.needs(field, "a field"))?];
        *changed = site.at(field).fresh("x");
        bindings.push(code!(site, "[$0 $1]", changed, new));
    }
    Ok(code!(site, "(let ([v $0] $1) ($2 $3))", value, bindings, names.constructor, values))
}
