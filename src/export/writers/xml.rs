//! Writes XML whose elements hold either text or other elements, with the `quick-xml` crate.

use std::fmt::Display;

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesStart, BytesText, Event};

pub struct Xml(Writer<Vec<u8>>);

impl Xml {
    pub fn document(root: &str, namespace: &str, fill: &mut dyn FnMut(&mut Self)) -> Vec<u8> {
        let mut xml = Self(Writer::new_with_indent(Vec::new(), b'\t', 1));
        xml.add(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), Some("yes"))));
        xml.around(&BytesStart::new(root).with_attributes([("xmlns", namespace)]), fill);
        [xml.0.into_inner(), b"\n".into()].concat()
    }

    pub fn element(&mut self, name: &str, fill: &mut dyn FnMut(&mut Self)) {
        self.around(&BytesStart::new(name), fill);
    }

    /// XML cannot hold control characters or the last two of the first plane, even as references.
    pub fn text(&mut self, name: &str, value: impl Display) {
        let text =
            value.to_string().replace(|c: char| c.is_control() || "\u{fffe}\u{ffff}".contains(c), "\u{fffd}");
        self.element(name, &mut |xml| xml.add(Event::Text(BytesText::new(&text))));
    }

    pub fn flag(&mut self, name: &str, value: bool) {
        self.text(name, u8::from(value));
    }

    pub fn optional(&mut self, name: &str, value: Option<impl Display>) {
        value.into_iter().for_each(|value| self.text(name, value));
    }

    fn around(&mut self, start: &BytesStart<'_>, fill: &mut dyn FnMut(&mut Self)) {
        self.add(Event::Start(start.borrow()));
        fill(self);
        self.add(Event::End(start.to_end()));
    }

    fn add(&mut self, event: Event<'_>) {
        self.0.write_event(event).expect("a vector takes all that is written");
    }
}
