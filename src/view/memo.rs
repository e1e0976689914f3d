//! Values that follow from a screen, and are too costly to work out on every render.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;

use crate::figure::Shared;

/// A figure and its companion, or a slide and the screen, may ask for two values of one type in turn.
const KEPT_OF_A_TYPE: usize = 2;

/// The latest values of each type, with the inputs that they were made from. A clone shares them.
#[derive(Clone, Default)]
pub(crate) struct Memo(Rc<RefCell<Vec<Box<dyn Any>>>>);

impl Memo {
    /// The value for these inputs. `make` must depend on nothing else.
    pub fn get<Key: PartialEq + 'static, Value: 'static>(
        &self,
        key: Key,
        make: impl FnOnce() -> Value,
    ) -> Shared<Value> {
        let value_in = |entry: &dyn Any| {
            let (known, value) = entry.downcast_ref::<(Key, Shared<Value>)>()?;
            (*known == key).then(|| value.clone())
        };
        if let Some(value) = self.0.borrow().iter().find_map(|entry| value_in(&**entry)) {
            return value;
        }
        let value = Shared::new(make());
        self.insert(Box::new((key, value.clone())));
        value
    }

    fn insert(&self, new: Box<dyn Any>) {
        let mut entries = self.0.borrow_mut();
        let kind = (*new).type_id();
        entries.insert(0, new);
        let mut seen = 0;
        entries.retain(|entry| {
            let is_of_kind = (**entry).type_id() == kind;
            seen += usize::from(is_of_kind);
            !is_of_kind || seen <= KEPT_OF_A_TYPE
        });
    }
}
