import type { Child, PropsWithChildren } from "hono/jsx";

/** The usual page: a full-width heading with optional tabs, then the content. */
export const TitledPage = (props: PropsWithChildren<{ title: Child; lead?: Child; aside?: Child; tabs?: Child }>) => (
  <>
    <div class="band">
      <div class="wrap">
        <div class="heading">
          <div>
            <h1>{props.title}</h1>
            {props.lead && <p class="lead">{props.lead}</p>}
          </div>
          {props.aside}
        </div>
        {props.tabs}
      </div>
    </div>
    <div class="wrap stack sheet">{props.children}</div>
  </>
);

/** A page that is one narrow panel, such as the sign-in form. */
export const NarrowPage = ({ title, children }: PropsWithChildren<{ title: string }>) => (
  <div class="wrap">
    <div class="narrow-page panel stack">
      <h1>{title}</h1>
      {children}
    </div>
  </div>
);

export const Section = (props: PropsWithChildren<{ title: Child; id?: string; more?: Child; boxed?: boolean }>) => (
  <section id={props.id} class={props.boxed ? "panel stack" : "stack"}>
    <div class="heading">
      <h2>{props.title}</h2>
      {props.more}
    </div>
    {props.children}
  </section>
);

/** A group of controls with its explanation beside it. */
export const Setting = ({ title, about, children }: PropsWithChildren<{ title: string; about: Child }>) => (
  <section class="setting">
    <div>
      <h2>{title}</h2>
      <p class="quiet">{about}</p>
    </div>
    <div class="stack">{children}</div>
  </section>
);
