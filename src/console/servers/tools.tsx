import { Wrench } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Catalogue } from '@mcpctl/shared/mcp/types';
import { useLoad } from '../api/hooks';
import { path, query } from '../api/request';
import { href, address, setParams } from '../navigation/router';
import { visible } from '../ui/format';
import { contains, SearchBox } from '../ui/search-box';
import { Await, Empty } from '../ui/states';
import { ToolForm } from './tool-form';

export function Tools({ server }: { server: string }): VNode {
  const project = address.value.params.get('project') || undefined;
  return (
    <>
      <label class="row muted small">
        Through the project
        <input
          key={project}
          placeholder="none"
          defaultValue={project}
          onChange={({ currentTarget }) => setParams({ project: currentTarget.value.trim() })}
        />
        <span class="wide-only">Its policy then holds, and rights that you have only through it.</span>
      </label>
      <ToolChoice server={server} project={project} />
    </>
  );
}

function ToolChoice({ server, project }: { server: string; project?: string }): VNode {
  const catalogue = useLoad<Catalogue>(path`/api/v1/catalogues/${server}` + query({ list: 'tools', project }));
  const [filter, setFilter] = useState('');
  const wanted = address.value.params.get('tool');
  return (
    <Await loaded={catalogue}>
      {({ tools }) => {
        const chosen = tools.find(({ name }) => name === wanted);
        const listed = tools.filter(({ name }) => contains(name, filter));
        return (
          <div class="tools">
            <div class="card tool-list">
              <SearchBox view="Server" label="Filter tools" value={filter} onInput={setFilter} />
              <ul aria-label="Tools">
                {listed.map((tool) => (
                  <li key={tool.name}>
                    <a
                      class="truncate mono"
                      href={href(['servers', server], { tab: 'tools', tool: tool.name, project })}
                      aria-current={tool === chosen}
                    >
                      {visible(tool.name)}
                    </a>
                  </li>
                ))}
                {listed.length === 0 && <li class="muted">{filter ? 'No tool fits.' : 'None that you may call.'}</li>}
              </ul>
            </div>
            {chosen ? (
              <ToolForm key={chosen.name} server={server} project={project} tool={chosen} />
            ) : (
              <div class="card">
                <Empty icon={Wrench} title={wanted ? `"${visible(wanted)}" is not on offer` : 'Choose a tool'}>
                  The list has the tools that you may call, without those that a policy denies or a pin withholds.
                </Empty>
              </div>
            )}
          </div>
        );
      }}
    </Await>
  );
}
