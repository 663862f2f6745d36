//! The primitives on hash tables. The library makes sets of them.

use super::call::Call;
use crate::diagnostic::{Code, Fault, Result};
use crate::lang::Prim;
use crate::limits;
use crate::runtime::table::{self, Entry, Keys, Order, Table};
use crate::runtime::{Value, equality, out_of_memory, write};

impl Call<'_> {
    pub(super) fn on_tables(&mut self) -> Result<Value> {
        let args = self.args;
        match self.prim {
            Prim::Hash => self.immutable_table(Keys::Equal),
            Prim::Hasheqv => self.immutable_table(Keys::Eqv),
            Prim::Hasheq => self.immutable_table(Keys::Eq),
            Prim::MakeHash => self.mutable_table(Keys::Equal),
            Prim::MakeHasheqv => self.mutable_table(Keys::Eqv),
            Prim::MakeHasheq => self.mutable_table(Keys::Eq),
            Prim::SetToHash => (Table::of(args[0]).filter(|table| table.is_set()).map(Table::other_view))
                .ok_or_else(|| self.needs("a set", args[0])),
            _ => match Table::of(args[0]) {
                Some(table) if !table.is_set() => self.on_table(table),
                _ => Err(self.needs("a hash table", args[0])),
            },
        }
    }

    fn on_table(&mut self, table: Table) -> Result<Value> {
        let Call { prim, args, .. } = *self;
        Ok(match prim {
            Prim::HashRef => self.find(table, args[1])?.1.ok_or_else(|| self.no_value(args[1]))?.value(self.heap),
            Prim::HashHasKey => Value::bool(self.find(table, args[1])?.1.is_some()),
            Prim::HashCount => Value::count(table.count(self.heap)),
            Prim::HashSet | Prim::HashRemove | Prim::HashClear => {
                self.require(table.0.is_immutable(), "an immutable hash table", table.0)?;
                self.change(table)?.0
            }
            Prim::HashSetInPlace | Prim::HashRemoveInPlace | Prim::HashClearInPlace => {
                self.require(!table.0.is_immutable(), "a mutable hash table", table.0)?;
                self.change(table).map(|_| Value::VOID)?
            }
            Prim::HashCopy => {
                let mut parts = Vec::new();
                // A bucket has its newest entry first, so a mutable table is copied from the end.
                let mut entries = table.in_order(Order::Keys, self.heap);
                if !table.0.is_immutable() {
                    entries.reverse();
                }
                entries.iter().for_each(|entry| parts.extend_from_slice(entry.key_and_value(self.heap)));
                let copy = table.mutable_like(self.heap);
                self.fill(copy, &parts)?.0
            }
            Prim::HashKeys | Prim::HashValues | Prim::HashToList => self.listing(table)?,
            Prim::IsHashEqual => Value::bool(table.keys() == Keys::Equal),
            Prim::IsHashEqv => Value::bool(table.keys() == Keys::Eqv),
            Prim::IsHashEq => Value::bool(table.keys() == Keys::Eq),
            _ => table.other_view(),
        })
    }

    fn no_value(&self, key: Value) -> Fault {
        Fault::new(Code::Stuck, format!("The hash table has no value for the key {}.", write::brief(key, self.heap)))
    }

    /// A key's hash, and its entry if it has one.
    fn find(&mut self, table: Table, key: Value) -> Result<(u64, Option<Entry>)> {
        let (heap, mut work, mut found) = (&*self.heap, 0, None);
        let hash = table::hash(key, table.keys(), heap, &mut work);
        for entry in table.candidates(hash, heap) {
            if equality::is_same(table.keys(), key, entry.key(heap), heap, &mut work)? {
                found = Some(entry);
                break;
            }
        }
        self.heap.work += work;
        Ok((hash, found))
    }

    /// Sets a key, removes one or removes all, by the number of operands.
    fn change(&mut self, table: Table) -> Result<Table> {
        match self.args[1..] {
            [] if table.0.is_immutable() => Ok(Table::new(table.keys(), true, self.heap)),
            [] => {
                table.clear(self.heap);
                Ok(table)
            }
            [key] => Ok(self.find(table, key)?.1.map_or(table, |entry| table.remove(entry, self.heap))),
            _ => self.fill(table, &self.args[1..]),
        }
    }

    /// Adds keys and values, which alternate.
    fn fill(&mut self, mut table: Table, parts: &[Value]) -> Result<Table> {
        let before = self.heap.bytes();
        for pair in parts.chunks_exact(2) {
            if self.heap.bytes() - before > limits::MACHINE_BYTES {
                return Err(out_of_memory());
            }
            let (hash, old) = self.find(table, pair[0])?;
            table = table.insert(hash, old, pair[0], pair[1], self.heap);
        }
        Ok(table)
    }

    /// `(hash key value …)`. Nothing else can see the table yet, so it is filled in place.
    fn immutable_table(&mut self, keys: Keys) -> Result<Value> {
        if let (1, Some(&last)) = (self.args.len() % 2, self.args.last()) {
            return Err(self.needs("a value after each key", last));
        }
        let table = Table::new(keys, false, self.heap);
        Ok(self.fill(table, self.args)?.frozen())
    }

    /// `(make-hash)` and `(make-hash pairs)`
    fn mutable_table(&mut self, keys: Keys) -> Result<Value> {
        let (list, mut parts) = (self.args.first().copied().unwrap_or(Value::NULL), Vec::new());
        for pair in self.elements(list)? {
            let (key, value) = self.heap.as_pair(pair).ok_or_else(|| self.needs("a list of pairs", list))?;
            parts.extend_from_slice(&[key, value]);
        }
        let table = Table::new(keys, false, self.heap);
        Ok(self.fill(table, &parts)?.0)
    }

    fn listing(&mut self, table: Table) -> Result<Value> {
        let entries = table.in_order(if self.prim == Prim::HashKeys { Order::Keys } else { Order::Values }, self.heap);
        self.heap.work += 16 * entries.len() as u64;
        self.heap.reserve(4 * entries.len())?;
        Ok(entries.iter().rev().fold(Value::NULL, |rest, entry| {
            let (key, value) = (entry.key(self.heap), entry.value(self.heap));
            let element = match self.prim {
                Prim::HashKeys => key,
                Prim::HashValues => value,
                _ => self.heap.cons(key, value),
            };
            self.heap.cons(element, rest)
        }))
    }
}
